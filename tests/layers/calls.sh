#!/usr/bin/env bash
# The compiler keeps a layer from including a higher one. It could still declare a function that a
# higher one defines, and only the libraries' symbols show that.
# Usage: calls.sh LAYERS.TSV
set -euo pipefail
export LC_ALL=C

symbols() {
    nm --format=just-symbols "$@" | sort -u
}

# Prints each call of a layer's function from a layer that does not link it, even through others.
forbidden_calls() {
    local layer file links link other
    local -A library below
    while IFS=$'\t' read -r layer file links; do
        library[$layer]=$file
        below[$layer]=$layer
        for link in $links; do
            below[$layer]+=" ${below[$link]}"
        done
    done
    for layer in "${!library[@]}"; do
        local allowed=()
        for other in "${!library[@]}"; do
            [[ " ${below[$layer]} " != *" $other "* ]] || allowed+=("${library[$other]}")
        done
        comm -23 <(symbols --undefined-only "${library[$layer]}") <(symbols --defined-only "${allowed[@]}") |
            comm -12 - <(echo "$all_defined") | c++filt | sed "s/^/$layer calls /"
    done
}

mapfile -t libraries < <(cut -f 2 "$1")
all_defined=$(symbols --defined-only "${libraries[@]}" | grep oddcore)

found=$(forbidden_calls <"$1")
if [[ -n $found ]]; then
    echo "$found"
    exit 1
fi

# The check must be able to fail: here isa is said not to link support.
found=$(head -n 2 "$1" | cut -f 1,2 | forbidden_calls)
[[ $found == *'isa calls oddcore::'* ]]
