# The steps that the parts of .ci/check-install share. Each part starts in $clone, with its jars installed in $repository.
clone=$scratch/clone
repository=$scratch/repository
newest=$("$root/.ci/newest-jdk")

fail() {
  echo "check-install: $1" >&2
  exit 1
}

without_warning() {
  logged "$@"
  if grep -i warning "$scratch/log" >&2; then fail "this printed a warning in $PWD: $*"; fi
}

prints_only() {
  logged "${@:2}"
  [ "$(cat "$scratch/log")" = "$1" ] || fail "expected only \"$1\" from ${*:2}, but got: $(cat "$scratch/log")"
}

# Runs a tool of the JDK that Maven uses.
jdk() {
  "${JAVA_HOME:+$JAVA_HOME/bin/}$1" "${@:2}"
}

# Links to the usual repository save downloading it all again. dev.latchwork is left out, so it is neither read nor written.
use_own_repository() {
  local group
  mkdir -p "$repository/dev"
  for group in "$HOME"/.m2/repository/*; do
    if [ -d "$group" ] && [ "${group##*/}" != dev ]; then ln -s "$group" "$repository/"; fi
  done
  export MAVEN_OPTS="${MAVEN_OPTS:-} -Dmaven.repo.local=$repository"
  # The JVM announces these on every start.
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
}

# Prints the README's first code block in this language.
readme_block() {
  awk -v fence='```'"$1" '$0 == fence { inside = 1; next } inside && /^```/ { exit } inside' "$clone/README.md"
}

# Prints the first line, of any sh block in the README, that runs this command.
readme_command() {
  awk -v start="$1 " '/^```/ { inside = $0 == "```sh" } inside && index($0, start) == 1 { print; found = 1; exit }
    END { exit !found }' "$clone/README.md" || fail "no sh block in the README has a line that begins with \"$1\""
}

install_as_readme_says() {
  local command
  command=$(readme_command 'mvn install')
  without_warning bash -ec "$command"
}

# Enters a new copy of this project in .ci/outside, with the README's dependency in its POM.
enter_outside() {
  cd "$(mktemp -d "$scratch/outside.XXXX")"
  cp -R "$clone/.ci/outside/$1/." .
  readme_block xml >dependency.xml
  sed '/<!-- The README/r dependency.xml' "$clone/.ci/outside/$1/pom.xml" >pom.xml
}

# Maven itself draws two warnings from newer JDKs, unless it has these options.
outside_mvn() {
  MAVEN_OPTS="$MAVEN_OPTS --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow" mvn -B -ntp "$@"
}
