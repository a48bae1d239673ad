#!/bin/sh
# Puts the pinned pyslang into BUILD/hyperlive-slang, where hyperlive looks for its SystemVerilog front end, and records
# the interpreter that can load it. The system's Python packages are left alone. PYTHON chooses the interpreter.
set -eu

if [ $# -ne 1 ]; then
    echo "usage: $0 BUILD" >&2
    exit 2
fi
scripts=$(dirname "$0")
requirements=$scripts/../packaging/slang/requirements.txt
folder=$1/hyperlive-slang

# Succeeds if the interpreter $1 can load the pyslang in the folder $2.
loads() {
    "$1" -I -B -c 'import sys; sys.path.insert(0, sys.argv[1]); import pyslang' "$2"
}

# Prints the real path of the first interpreter that is new enough. The system's comes first, since it outlasts a
# virtual environment and every user can run it.
find_python() {
    if [ -n "${PYTHON:-}" ]; then set -- "$PYTHON"; else set -- /usr/bin/python3 python3 /usr/bin/python3.1[1-9]; fi
    for candidate; do
        "$candidate" -I -c 'import os, sys
if sys.version_info < (3, 11):
    sys.exit(1)
print(os.path.realpath(sys.executable))' 2>/dev/null && return
    done
    return 1
}

# Prints an interpreter that has pip. Any will do, since pip can fetch wheels for another version.
find_pip() {
    for candidate in "${PYTHON:-python3}" /usr/bin/python3; do
        "$candidate" -I -m pip --version >/dev/null 2>&1 && echo "$candidate" && return
    done
    return 1
}

fail() {
    echo "slang cannot be set up: $1" >&2
    exit 1
}

if recorded=$(cat "$folder/interpreter" 2>/dev/null) && cmp -s "$requirements" "$folder/requirements.txt" &&
    { [ -z "${PYTHON:-}" ] || [ "$(find_python)" = "$recorded" ]; } && loads "$recorded" "$folder" 2>/dev/null; then
    exit 0
fi

{ find_python && find_pip; } >/dev/null || "$scripts/install-packages.sh" slang || true
python=$(find_python) || fail "it needs Python 3.11 or later"
pip=$(find_pip) || fail "it needs pip (Debian: python3-pip)"
version=$("$python" -I -c 'import sys; print(*sys.version_info[:2], sep=".")')

echo "Installing pyslang for $python into $folder"
mkdir -p "$folder"
draft=$(mktemp -d "$folder.XXXXXX")
trap 'rm -rf "$draft"' EXIT
PIP_ROOT_USER_ACTION=ignore PIP_REQUIRE_VIRTUALENV=false PIP_USER=false "$pip" -I -m pip install --quiet \
    --disable-pip-version-check --retries 2 --no-compile --no-deps --only-binary=:all: --python-version "$version" \
    --target "$draft" --requirement "$requirements" || fail "pip could not fetch pyslang"
loads "$python" "$draft" || fail "$python cannot load pyslang"

# The record of the interpreter goes first and comes back last, so that half a folder is never taken for a whole one.
rm -rf "$folder/interpreter" "$folder"/*.dist-info
for package in "$draft"/*; do
    rm -rf "${folder:?}/${package##*/}"
    mv "$package" "$folder"
done
cp "$requirements" "$folder/requirements.txt"
echo "$python" >"$folder/interpreter"
