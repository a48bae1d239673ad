#!/bin/sh
# Checks each property as a job of GNU parallel, and merges the results.
#
# usage: parallel.sh RESULTS MODEL SPEC [MORE MODEL FILES] [OPTIONS OF CHECK]
#
# For other machines that see the same files, set PARALLEL='--sshlogin one,two --workdir .'.
set -eu
if [ $# -lt 3 ]; then
    echo "usage: $0 RESULTS MODEL SPEC [MORE MODEL FILES] [OPTIONS OF CHECK]" >&2
    exit 2
fi
results=$1 model=$2 spec=$3
shift 3

# A new folder, so that no result of an earlier design can stand in for a lost job.
mkdir "$results"
hyperlive jobs "$model" "$@" "$spec" >"$results/jobs"

# parallel would replace {.} and the like in any path or option, so the command reaches the jobs in a variable.
quoted() {
    for word; do
        printf "'%s' " "$(printf %s "$word" | sed "s/'/'\\\\''/g")"
    done
}
# The quotes are for the shell that runs the job.
# shellcheck disable=SC2089
HYPERLIVE_JOB="stem=$(quoted "$results/" | sed 's/ $//')\$1
hyperlive check --property \"\$1\" --json --jobs 1 $(quoted "$model" "$@" "$spec") >\"\$stem.out\" 2>\"\$stem.err\""
# shellcheck disable=SC2090
export HYPERLIVE_JOB
# A property that fails is a job that fails, so parallel's own status says little.
# shellcheck disable=SC2016
parallel --env HYPERLIVE_JOB 'sh -c "$HYPERLIVE_JOB" job {}' <"$results/jobs" || true
cat "$results"/*.err >&2 || true
exec hyperlive merge "$spec" "$results"/*.out --junit "$results/junit.xml"
