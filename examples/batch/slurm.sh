#!/bin/sh
# Checks each property as a task of a Slurm job array, and merges the results. All nodes must see the same files.
#
# usage: slurm.sh RESULTS MODEL SPEC [MORE MODEL FILES] [OPTIONS OF CHECK]
#
# Slurm takes its options from the environment, such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
set -eu
if [ $# -lt 3 ]; then
    echo "usage: $0 RESULTS MODEL SPEC [MORE MODEL FILES] [OPTIONS OF CHECK]" >&2
    exit 2
fi
results=$1 model=$2 spec=$3
shift 3

# A new folder, so that no result of an earlier design can stand in for a lost task.
mkdir "$results"
hyperlive jobs "$model" "$@" "$spec" >"$results/jobs"
cat >"$results/task.sh" <<'END'
#!/bin/sh
jobs=$1
shift
exec hyperlive check "$@" --property "$(sed -n "${SLURM_ARRAY_TASK_ID}p" "$jobs")" --json
END
# A property that fails is a task that fails, so sbatch's own status says little.
sbatch --wait --quiet --array="1-$(wc -l <"$results/jobs")" --output="$results/%a.out" --error="$results/%a.err" \
    "$results/task.sh" "$results/jobs" "$model" "$@" "$spec" || true
cat "$results"/*.err >&2 || true
exec hyperlive merge "$spec" "$results"/*.out --junit "$results/junit.xml"
