#!/bin/sh
# Installs the Debian or Ubuntu packages that a job needs and this machine lacks.
set -eu

build="build-essential cmake libcadical-dev libbdd-dev libjansson-dev zlib1g-dev"
slang="python3 python3-pip"
deb="$build dpkg-dev file"
test="$deb libcmocka-dev berkeley-abc yosys iverilog verilator ccache python3 git pkg-config parallel"
# Ubuntu has Chromium only as a snap; without it the browser tests are skipped.
if grep -qsx ID=debian /etc/os-release; then
    test="$test chromium"
fi
lint="$test clang-format clang-tidy flake8 mypy shellcheck"
sanitize="$test clang libclang-rt-dev"

case "${1:-}" in
build) wanted=$build ;;
slang) wanted=$slang ;;
deb) wanted=$deb ;;
test) wanted=$test ;;
lint) wanted=$lint ;;
sanitize) wanted=$sanitize ;;
*)
    echo "usage: $0 build|slang|deb|test|lint|sanitize" >&2
    exit 2
    ;;
esac

if ! command -v apt-get >/dev/null; then
    echo "There is no apt-get here. Going on as if the equivalents of these were installed: $wanted" >&2
    exit 0
fi

set --
for package in $wanted; do
    dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

echo "Installing $*"
# One unreachable source fails the update, although the others may have all that is needed.
as_root apt-get update -qq || echo "The package lists could not all be updated; trying with those at hand." >&2
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    -o DPkg::Lock::Timeout=120 "$@"
