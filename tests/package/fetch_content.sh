#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# A repository of the files as they are now, committed or not.
mkdir "odd core"
tar -C "$checkout" --exclude=./.git --exclude='./build*' -c . | tar -C "odd core" -x
git -C "odd core" init --quiet --initial-branch=main
git -C "odd core" add --all
git -C "odd core" -c user.name=test -c user.email=test@example.invalid commit --quiet -m copy

cmake -S "$checkout/tests/package/consumer" -B build -DODDCORE_URL="file://$work/odd core" \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
cmake --build build --parallel 1
expect "the suggestion" "$(build/nearest_word)" drum

expect "what was built" "$(find build -name 'liboddcore_*.a' -printf '%f\n')" liboddcore_support.a
expect "the number of tests" "$(ctest --test-dir build --show-only=json-v1 | jq '.tests | length')" 0
cmake --install build --prefix installed
[[ ! -e installed && ! -e build/CPackConfig.cmake ]] || fail "the parent installs or packs oddcore"

# The released names work here too. Compiling shows that, without building every library.
jq -r '.[] | select(.file | test("/release-0.1/")) | .command + " -fsyntax-only"' \
    build/compile_commands.json >commands.sh
expect "the number of released programs" "$(wc -l <commands.sh)" 2
(cd build && bash -e ../commands.sh)
