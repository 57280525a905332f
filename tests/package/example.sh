#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

example=$prefix/share/doc/oddcore/examples/platform
# As one unit, SystemC's headers are read once instead of for each of Verilator's files.
cmake -S "$example" -B build -DCMAKE_PREFIX_PATH="$prefix" \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0
cmake --build build --parallel 1

export SYSTEMC_DISABLE_COPYRIGHT_MESSAGE=1
timeout 60 build/platform "$example/relay.att" >display.txt
expect "the display" "$(<display.txt)" "$(printf %-40s "$(printf %s {A..Y..2})")"
