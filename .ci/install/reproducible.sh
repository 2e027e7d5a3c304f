# A second build gives the same jars, byte for byte.
echo "Building again in another folder, time zone and umask"
umask 002
logged git clone "file://$clone" "$scratch/second clone"
cd "$scratch/second clone"
TZ=Asia/Tokyo without_warning mvn -B -ntp package -pl concurrent -am -Dmaven.test.skip -Dlint.skip
for module in core concurrent; do
  for kind in '' -sources -javadoc; do
    jar=$(echo "$repository/dev/latchwork/latchwork-$module"/*/*[0-9T]$kind.jar)
    cmp "$jar" "$module/target/${jar##*/}" >&2 || fail "${jar##*/} is not reproducible"
    (cd "$module/target" && cksum "${jar##*/}")
  done
done
