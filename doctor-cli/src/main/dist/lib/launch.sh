# shellcheck shell=sh
# What the launchers for a POSIX shell share.

# Runs Java, and ends the shell with the command's exit code. It returns only if Java ended with no verdict.
# Usage: launch JAVA OPTIONS_FILE MORE_OPTIONS_FILE ARGUMENTS...
launch() {
  program=$1 options=$2 more_options=$3
  shift 3

  # In the C locale, Java cannot open a file whose name is not ASCII. It falls back to C if any locale that is set is not installed,
  # and `locale` then complains in a sentence.
  case $(locale charmap 2>&1) in
    '' | ANSI* | *ASCII | *' '*) export LC_ALL=C.UTF-8 ;;
  esac

  flags=
  case "${DOCTOR_JAVA_OPTS:-} ${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) flags="$flags -XX:+UseParallelGC -XX:ParallelGCThreads=2" ;;
  esac
  if [ -d /sys/kernel/mm/transparent_hugepage ]; then flags="$flags -XX:+UseTransparentHugePages"; fi
  if [ -t 1 ]; then flags="$flags -Ddoctor.terminal.out=true"; fi
  if [ -t 2 ]; then flags="$flags -Ddoctor.terminal.err=true"; fi

  # The options are lists of words, so they are split but not matched against file names.
  set -f
  # A job in the background would lose its standard input.
  { true 9<&0; } 2>/dev/null || exec </dev/null
  # Java itself exits with 1 when it cannot start, so the program reports a failed gate as 21.
  # shellcheck disable=SC2086
  { "$program" "@$options" ${more_options:+"@$more_options"} -Ddoctor.failed=21 -Ddoctor.launcher=$$ $flags ${JAVA_OPTS:-} ${DOCTOR_JAVA_OPTS:-} "$@" <&9 9<&- & } 9<&0
  child=$!
  for signal in HUP INT TERM; do
    # shellcheck disable=SC2064
    trap "kill $child 2>/dev/null; wait $child || true; trap - $signal; kill -s $signal $$" $signal
  done
  code=0
  wait $child || code=$?
  case $code in
    0 | 2) exit $code ;;
    21) exit 1 ;;
  esac
}

give_up() {
  echo "doctor: Java ended with code $code before there was a verdict. It must be Java 17 or newer; check JAVA_HOME, JAVA_OPTS and DOCTOR_JAVA_OPTS, and the machine's memory." >&2
  exit 2
}
