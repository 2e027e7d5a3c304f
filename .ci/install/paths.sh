# A Java project builds and runs on the class path and the module path, on the default JDK and the newest.

# The arguments are the JDK's home, or nothing for the default one, and class or module.
use_from_outside() (
  [ -z "$1" ] || export JAVA_HOME=$1
  echo "Using it on the $2 path of $(jdk java -version 2>&1 | sed -n 1p)"
  enter_outside java
  [ "$2" = module ] || rm src/main/java/module-info.java
  without_warning outside_mvn compile

  path=target/classes:$(cat target/classpath)
  if [ "$2" = module ]; then launch=(-p "$path" -m example/example.Tour); else launch=(-cp "$path" example.Tour); fi
  if jdk java --sun-misc-unsafe-memory-access=deny -version >/dev/null 2>&1; then
    launch=(--sun-misc-unsafe-memory-access=deny "${launch[@]}")
  fi
  prints_only ok jdk java "${launch[@]}"
)

for home in '' ${newest:+"$newest"}; do
  use_from_outside "$home" class
  use_from_outside "$home" module
done
