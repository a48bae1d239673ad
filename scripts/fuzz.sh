#!/bin/sh
# Fuzzes one reader. What it has learnt, and any input that breaks the reader, stay in BUILD/fuzz/READER.
set -eu

if [ $# -lt 2 ]; then
    echo "usage: $0 BUILD READER [OPTIONS OF LIBFUZZER]" >&2
    exit 2
fi
build=$1
reader=$2
shift 2

folder=$build/fuzz/$reader
mkdir -p "$folder/corpus"
HYPERLIVE_READER=$reader exec "$build/tests/fuzz/fuzz_readers" -max_len=2048 -timeout=30 -verbosity=0 \
    -print_final_stats=1 -artifact_prefix="$folder/" "$@" "$folder/corpus" "$(dirname "$0")/../tests/fuzz/seeds/$reader"
