#!/bin/sh
# Puts the pinned pyosys into BUILD/pyosys, for the tests alone: it is a Yosys that has read_slang. It is set up for the
# interpreter that install-slang.sh has chosen.
set -eu

if [ $# -ne 1 ]; then
    echo "usage: $0 BUILD" >&2
    exit 2
fi
requirement=pyosys==0.70
folder=$1/pyosys
python=$(cat "$1/hyperlive-slang/interpreter")
version=$("$python" -I -c 'import sys; print(*sys.version_info[:2], sep=".")')

if [ "$(cat "$folder/installed" 2>/dev/null)" = "$requirement $version" ]; then
    exit 0
fi

# Any pip will do, since it can fetch wheels for another version.
for pip in "$python" python3 /usr/bin/python3; do
    "$pip" -I -m pip --version >/dev/null 2>&1 && break
done

echo "Installing pyosys for $python into $folder"
rm -rf "$folder"
PIP_ROOT_USER_ACTION=ignore PIP_REQUIRE_VIRTUALENV=false PIP_USER=false "$pip" -I -m pip install --quiet \
    --disable-pip-version-check --retries 2 --no-compile --no-deps --only-binary=:all: --python-version "$version" \
    --target "$folder" "$requirement"
echo "$requirement $version" >"$folder/installed"
