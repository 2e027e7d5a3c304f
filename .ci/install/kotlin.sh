# A Kotlin project builds and runs, and the compiler refuses each misuse of null that Refused.kt marks, and nothing else.
echo "Using it from Kotlin"
enter_outside kotlin
without_warning outside_mvn compile
prints_only ok jdk java -cp "target/classes:$(cat target/classpath)" example.TourKt

if outside_mvn compile -Dsources=refused >"$scratch/log" 2>&1 </dev/null; then fail "Kotlin compiled Refused.kt"; fi
marked=$(grep -n '// refused$' src/refused/kotlin/Refused.kt | cut -d: -f1 | xargs)
refused=$(sed -nE 's/^\[ERROR\].*Refused\.kt:[ (]*([0-9]+).*/\1/p' "$scratch/log" | sort -nu | xargs)
[ "$refused" = "$marked" ] || fail "Kotlin should refuse lines $marked of Refused.kt, not $refused: $(tail -n 60 "$scratch/log")"
