#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

cpack --config "$build/CPackConfig.cmake" -B "$work"
dpkg-deb --extract oddcore_*.deb .
dpkg-deb --control oddcore_*.deb DEBIAN
rm -r _CPack_Packages

expect "the command" "$(command -v oddcore)" "$prefix/bin/oddcore"
expect "the version" "$(oddcore --version)" "oddcore $(dpkg-deb --field oddcore_*.deb Version)"
