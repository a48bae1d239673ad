#!/bin/sh
# Checks each property as a job of GNU parallel, and merges the results.
#
# usage: parallel.sh RESULTS MODEL SPEC [OPTIONS OF CHECK]
#
# For other machines that see the same files, set PARALLEL='--sshlogin one,two --workdir .'.
set -eu
results=$1 model=$2 spec=$3
shift 3

# A new folder, so that no result of an earlier design can stand in for a lost job.
mkdir "$results"
hyperlive jobs "$model" "$spec" "$@" >"$results/jobs"
# A property that fails is a job that fails, so parallel's own status says little.
parallel --quote --results "$results/{}.out" \
    hyperlive check "$model" "$spec" --property {} --json --jobs 1 "$@" <"$results/jobs" >/dev/null || true
exec hyperlive merge "$spec" "$results"/*.out --junit "$results/junit.xml"
