# The Java project runs on the class path of a runtime that has only java.base, and links into an image of its own.
echo "Using it on a jlink image of java.base"
enter_outside java
without_warning outside_mvn compile
path=target/classes:$(cat target/classpath)

without_warning jdk jlink --add-modules java.base --output base
prints_only ok base/bin/java -cp "$path" example.Tour

without_warning jdk jlink --module-path "$path" --add-modules example --output linked
prints_only ok linked/bin/java -m example/example.Tour
modules=$(linked/bin/java --list-modules | sed -nE 's/^((java|jdk)\.[^@]*).*/\1/p' | xargs)
[ "$modules" = java.base ] || fail "the image needs more of the JDK than java.base: $modules"
