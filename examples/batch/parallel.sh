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
# A property that fails is a job that fails, so parallel's own status says little.
parallel --quote --results "$results/{}.out" \
    hyperlive check --property {} --json --jobs 1 "$model" "$@" "$spec" <"$results/jobs" >/dev/null || true
cat "$results"/*.err >&2 || true
exec hyperlive merge "$spec" "$results"/*.out --junit "$results/junit.xml"
