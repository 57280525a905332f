#!/usr/bin/env bash
# Usage: self_test.sh SOURCE_DIR BUILD_DIR
set -euo pipefail
check=("$(dirname "$0")/check_page.sh" "$1" "$2")
page=$(mktemp --suffix .md)
trap 'rm -f "$page"' EXIT

# finds COMPLAINT LINE...: a page of these lines, in which ~ stands for a fence, draws it.
finds() {
    printf '%s\n' '# A title' "${@:2}" | sed 's/^~/```/' >"$page"
    local said
    if said=$("${check[@]}" "$page") || [[ $said != *"$1"* ]]; then
        echo "expected '$1', and got: $said"
        exit 1
    fi
}

finds 'leads nowhere' '[a](#a-title) [b](missing.md)'
finds 'leads to no heading' '[a](#another-title)'
finds 'no such command' '<!-- test: not run, as a trial -->' '~sh' 'oddcore walk p.kas' '~'
finds '--engines is not an option' '<!-- test: not run, as a trial -->' '~sh' 'oddcore run p --engines rtl' '~'
finds 'status 1 from: oddcore run missing.kas' '~sh' 'oddcore run missing.kas' 'true' '~'
finds 'status 1 from: oddcore panel missing.kas' '~sh' 'oddcore panel missing.kas' '~'
finds 'no command ended with 4' '~' '~' '<!-- test: status 4, and output as in block 1 -->' '~sh' 'true' '~'
finds 'this is not shown: 1' '~sh' 'seq 3' '~' '<!-- test: output -->' '~' 2 ... 1 '~'
