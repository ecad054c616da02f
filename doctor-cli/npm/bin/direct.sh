# shellcheck shell=sh disable=SC2154
# Starts the runtime package's Java with no Node before it. Where that cannot be done, it returns, and `direct` goes on to doctor.cjs.
home=${self%/*/*}
case $(uname -sm) in
  'Linux x86_64') runtime=$home-linux-x64 ;;
  'Linux aarch64') runtime=$home-linux-arm64 ;;
  'Darwin x86_64') runtime=$home-darwin-x64 ;;
  'Darwin arm64') runtime=$home-darwin-arm64 ;;
  *) return 0 ;;
esac

# A runtime package of another build has stale classes.
{ read -r build <"$home/bin/build" && read -r runtime_build <"$runtime/build"; } 2>/dev/null || return 0
if [ "$build" != "$runtime_build" ] || [ ! -f "$runtime/doctor.aot" ]; then return 0; fi

# shellcheck source-path=SCRIPTDIR source=../../src/main/dist/lib/launch.sh
. "$home/jars/launch.sh"
launch "$runtime/runtime/bin/java" "$home/jars/jvm.options" "$runtime/jvm.options" "-XX:AOTCache=$runtime/doctor.aot" \
  "-Ddoctor.npm=$home" "-Ddoctor.jars=$home/jars" -m dev.bundledoctor/dev.bundledoctor.cli.internal.start.Main "$@"

# The folder may have been copied to a system on which this Java cannot run at all.
if "$runtime/runtime/bin/java" -version >/dev/null 2>&1; then give_up; fi
