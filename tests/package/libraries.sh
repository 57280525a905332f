#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

consumer=$checkout/tests/package/consumer
cmake -S "$consumer" -B build -DCMAKE_PREFIX_PATH="$prefix"
grep -F "oddcore_DIR:PATH=$prefix/" build/CMakeCache.txt
cmake --build build --parallel 1
expect "the suggestion" "$(build/nearest_word)" drum
expect "the linked command's output" "$(build/whole_command config km)" "$(oddcore config km)"

# The manual's example, from the installed page.
mkdir manual
block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{//!p}" "$prefix/share/doc/oddcore/docs/library.md"; }
block cpp >manual/check.cpp
block cmake >manual/CMakeLists.txt
cmake -S manual -B manual/build -DCMAKE_PREFIX_PATH="$prefix"
cmake --build manual/build
printf '.CODE\nMOV A, 6\nMUL A, 7\nOUTD A\nHALT\n' >product.kas
expect "the example's output" "$(manual/build/check product.kas)" 42

if PKG_CONFIG_LIBDIR=/nonexistent PKG_CONFIG_PATH='' \
    cmake -S "$consumer" -B lacking -DCMAKE_PREFIX_PATH="$prefix" \
    -DPKG_CONFIG_EXECUTABLE=/usr/bin/pkg-config -DPKG_CONFIG_USE_CMAKE_PREFIX_PATH=OFF >lacking.txt 2>&1; then
    fail "the package is found without its dependencies"
fi
grep 'which pkg-config does not find' lacking.txt
