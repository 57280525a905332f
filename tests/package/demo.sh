#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# As on a computer without the tests' libraries, whose compiler has a warning that is new to us.
cmake -S "$checkout" --preset demo -B build -DCMAKE_CXX_FLAGS=-Wpadded \
    -DCMAKE_DISABLE_FIND_PACKAGE_{Catch2,rapidcheck}=ON
cmake --build build --target oddcore_support >log.txt
grep -q 'warning: padding' log.txt
