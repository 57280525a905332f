#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

consumer=$checkout/tests/package/consumer
cmake -S "$consumer" -B build -DCMAKE_PREFIX_PATH="$prefix"
grep -F "oddcore_DIR:PATH=$prefix/" build/CMakeCache.txt
cmake --build build --parallel 1
expect "the suggestion" "$(build/nearest_word)" drum
expect "the linked command's output" "$(build/whole_command config km)" "$(oddcore config km)"

if PKG_CONFIG_LIBDIR=/nonexistent PKG_CONFIG_PATH='' \
    cmake -S "$consumer" -B lacking -DCMAKE_PREFIX_PATH="$prefix" >lacking.txt 2>&1; then
    fail "the package is found without its dependencies"
fi
grep 'which pkg-config does not find' lacking.txt
