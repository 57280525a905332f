#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# The compiler says which headers the public and the released ones need. No other may be there.
grep -oE '[a-z_/]+[.]hpp' "$checkout/cmake/PublicHeaders.cmake" | sed 's|.*|#include <oddcore/&>|' >public.cpp
ln -s "$prefix/include" include
"$CXX" -std=c++20 -I include -M -MG public.cpp "$checkout/tests/package/release-0.1/every_header.cpp" |
    grep -oE '(^| )(include/)?oddcore/[^ ]+' | tr -d ' ' | sort -u >needed.txt
find include/ -type f | sort | diff -u needed.txt -
