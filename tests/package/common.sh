# Each test begins with this. Its arguments are the checkout and the build folder.
# shellcheck shell=bash disable=SC2034 # the tests use the variables
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR

checkout=$1
build=$2
scratch="$build/${SCRATCH_NAME:-package test}"
prefix="$scratch/unpack/usr"
data="$prefix/share/oddcore"

export LC_ALL=C ODDCORE_CACHE="$build/test-cache" PATH="$prefix/bin:$PATH"
export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1
unset ODDCORE_DATA

# The test starts in an empty folder of its own, which stays for a look after a failure.
work="$scratch/$(basename "$0" .sh)"
rm -rf "$work"
mkdir -p "$work"
cd "$work"

fail() {
    echo "$0: $*" >&2
    exit 1
}

# expect WHAT ACTUAL EXPECTED
expect() {
    [[ $2 == "$3" ]] || fail "$1 is '$2', not '$3'"
}

# help_section TITLE [COMMAND...] prints the entries of one section of the command's help.
help_section() {
    oddcore "${@:2}" --help | sed -n "/^$1:/I,/^\$/s/^  \([^ ]\)/\1/p"
}

machine_names() {
    help_section Machines | cut -d ' ' -f 1
}

# check_platform FOLDER builds and runs a version of the example.
check_platform() {
    # As one unit, SystemC's headers are read once instead of for each of Verilator's files.
    cmake -S "$1" -B platform -DCMAKE_PREFIX_PATH="$prefix" \
        -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
    cmake --build platform --parallel 1
    timeout 60 platform/platform "$1/relay.att" >display.txt
    expect "the display" "$(<display.txt)" "$(printf %-40s "$(printf %s {A..Y..2})")"
}
