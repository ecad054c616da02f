#!/usr/bin/env bash
# Runs the gate and, on a push, makes the snapshot. Its inputs are the variables that action.yml sets.
set -euo pipefail

inputs=()
while IFS= read -r file; do
  file=${file%$'\r'}
  # With a folder before it, no name can pass for an option.
  if [[ $file == -* ]]; then inputs+=("./$file"); elif [[ -n $file ]]; then inputs+=("$file"); fi
done <<<"$STATS"
[[ -z $CONFIG ]] || inputs+=("--config=$CONFIG")
[[ -z $ROOT ]] || inputs+=("--root=$ROOT")
[[ -z $DIST ]] || inputs+=("--dist=$DIST")

gate=("--base=$OUT/base.snapshot" "--html=$OUT/doctor-report.html" --format=github)
gate+=("--format=sarif=$OUT/doctor.sarif" "--format=markdown=$OUT/doctor.md")
[[ -z $BASELINE ]] || gate+=("--baseline=$BASELINE")
[[ -n $WANTED_BASE && $REQUIRE_BASE == true ]] || gate+=(--allow-missing-base)

mkdir -p "$OUT"
rm -f "$OUT/doctor.md" "$OUT/doctor.sarif"
[[ -n $FOUND_BASE ]] || rm -f "$OUT/base.snapshot"

code=0
npx --no doctor analyze "${inputs[@]}" "${gate[@]}" || code=$?

if [[ -f $OUT/doctor.md ]]; then
  echo files=true >>"$GITHUB_OUTPUT"
else
  # An earlier comment that says "passed" must not stay. npx itself ends with 1 if the package is not installed.
  code=2
  echo '## Bundle Doctor: no verdict. The log of the job says why.' >"$OUT/doctor.md"
fi
if [[ -n $FOUND_BASE && $FOUND_BASE != "$WANTED_BASE" ]]; then
  printf '\nThe base commit has no snapshot, so this is compared with %s.\n' "${FOUND_BASE##*/}" >>"$OUT/doctor.md"
fi
cat "$OUT/doctor.md" >>"$GITHUB_STEP_SUMMARY"

if [[ $GITHUB_EVENT_NAME == push && $code != 2 ]]; then
  npx --no doctor snapshot "${inputs[@]}" "--output=$OUT/base.snapshot"
  echo snapshot=true >>"$GITHUB_OUTPUT"
fi
exit "$code"
