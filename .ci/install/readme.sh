# The README's first program prints what its comment says, and nothing but the published modules was installed.
echo "Running the README's program"
readme_block java >Hello.java
command=$(readme_command java)
prints_only "$(sed -n 's|.*// prints ||p' Hello.java)" bash -ec "$command"

installed=$(cd "$repository/dev/latchwork" && echo *)
[ "$installed" = "latchwork-concurrent latchwork-core latchwork-parent" ] || fail "it installed $installed"
