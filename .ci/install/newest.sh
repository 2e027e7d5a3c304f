# The README's install gives no warning on the newest JDK either.
if [ -z "$newest" ]; then
  echo "No JDK 21+ is installed, so the README was not followed on one."
  return
fi
echo "Installing as the README says on $newest"
logged git clone "file://$clone" "$scratch/newest"
cd "$scratch/newest"
# The other parts must still find the default JDK's jars.
repository=$scratch/newest-repository
use_own_repository
JAVA_HOME=$newest install_as_readme_says
