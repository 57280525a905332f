#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

ln -s "$checkout" "odd core"
trap 'rm "odd core"' EXIT
cmake -S "$checkout/tb/tests/package/consumer" -B build -DODDCORE_CHECKOUT="$work/odd core"
cmake --build build --parallel 1
expect "the suggestion" "$(build/nearest_word)" drum

expect "what was built" "$(find build -name 'liboddcore_*.a' -printf '%f\n')" liboddcore_support.a
expect "the number of tests" "$(ctest --test-dir build --show-only=json-v1 | jq '.tests | length')" 0
cmake --install build --prefix installed
[[ ! -e installed && ! -e build/CPackConfig.cmake ]] || fail "the parent installs or packs oddcore"
