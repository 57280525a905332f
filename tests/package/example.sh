#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

check_platform "$prefix/share/doc/oddcore/examples/platform"
