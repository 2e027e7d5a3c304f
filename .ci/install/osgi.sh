# The jars resolve in Felix, where a user's bundle runs the Java project's tour: first with nothing optional, then with
# Micrometer, JMX and JFR.
echo "Using it in Felix"
enter_outside osgi
cp "$clone/.ci/outside/java/src/main/java/example/Tour.java" src/main/java/example
without_warning outside_mvn package

# It is Felix that uses Unsafe.
felix=(-Dsun.misc.unsafe.memory.access=allow -cp "target/classes:target/lib/org.apache.felix.framework.jar" host.Host)
bundles=(target/tour.jar target/lib/{latchwork,jctools}-*.jar)
prints_only ok jdk java --limit-modules java.base "${felix[@]}" example.Bare "${bundles[@]}"
# Micrometer's own bundles import JSpecify.
prints_only ok jdk java "${felix[@]}" example.Metered "${bundles[@]}" target/lib/{micrometer-*,jspecify}.jar
