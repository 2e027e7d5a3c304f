# Sourced by the scripts beside it. Sets $root to the project and $scratch to a folder that goes when the script ends.
set -euo pipefail

root=$(CDPATH='' cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Ends the script with status 2, which means that the check itself could not run.
give_up() {
  echo "${0##*/}: $1" >&2
  exit 2
}

# Runs a command with its output in $scratch/log, which is shown only if the command fails.
logged() {
  "$@" >"$scratch/log" 2>&1 </dev/null && return
  tail -n 60 "$scratch/log" >&2
  give_up "this failed in $PWD: $*"
}
