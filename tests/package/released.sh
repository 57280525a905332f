#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

released=$checkout/tests/package/release-0.1
cmake -S "$released" -B build -DCMAKE_PREFIX_PATH="$prefix"
cmake --build build --parallel 1
build/uses_tb | diff -u "$released/uses_tb.txt" -
build/uses_tools "$data/firmware/odra/e.asm" </dev/null | diff -u "$released/uses_tools.txt" -

check_platform "$released/platform"
