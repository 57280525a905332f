#!/usr/bin/env bash
# Holds a page of the manual to the product. docs/architecture.md says how.
# Usage: check_page.sh SOURCE_DIR BUILD_DIR PAGE
# shellcheck disable=SC2016 # quoted backticks are Markdown, and quoted variables an inner shell's
set -euo pipefail
source_dir=$1 build_dir=$2 page=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PATH=$build_dir:$PATH ODDCORE_CACHE=$build_dir/test-cache
unset DISPLAY WAYLAND_DISPLAY

fail() {
    echo "$page: $*"
    exit 1
}

prose_of() {
    awk '/^```/ { fenced = !fenced; next } !fenced' "$1"
}

# As GitHub makes them of the headings.
anchors_of() {
    prose_of "$1" | sed -nE '/^#+ /{s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/p}'
}

check_links() {
    local link file
    while read -r link; do
        file=$(dirname "$page")/${link%%#*}
        [[ $link == '#'* ]] && file=$page
        [[ -e $file ]] || fail "the link $link leads nowhere"
        [[ $link != *'#'* ]] || grep -qxF -- "${link#*#}" <<<"$(anchors_of "$file")" ||
            fail "the link $link leads to no heading"
    done < <(prose_of "$page" | sed 's/`[^`]*`//g' | grep -oE '\]\([^):]+\)' | sed 's/^..//; s/.$//')
}

# For commands that cannot run here, too.
check_options() {
    local line words help option
    while read -r line; do
        read -ra words <<<"${line%% -*}"
        help=$(oddcore "${words[@]:1:2}" --help 2>&1) || fail "there is no such command: $line"
        while read -r option; do
            [[ $help =~ [\ ,]"$option"[\ ,] ]] || fail "$option is not an option of: $line"
        done < <(grep -oE '(^| )--[a-z][a-z0-9-]+' <<<"$line" | tr -d ' ')
    done < <(sed -n '/^```sh/,/^```$/p' "$page" | sed -e ':a' -e '/\\$/{N; s/\\\n//; ba}' |
        grep -oE '(^| )(build/)?oddcore [a-z][^|&#]*')
}

# Block N of the page goes to N.sh or N.other, and a comment of the test's before it to N.note.
split_page() {
    awk -v folder="$scratch" '
        /^```/ && file { close(file); file = ""; next }
        /^```/ { file = folder "/" ++count ($0 == "```sh" ? ".sh" : ".other"); printf "" >file; next }
        file { print >file; next }
        sub(/^<!-- test: /, "") { sub(/ -->$/, ""); print >(folder "/" count + 1 ".note") }
        END { print count + 0 }' "$page"
}

# Every command must end with status 0, or with the one given, which some command then must.
run_block() {
    local block=$1 allowed=$2 log=$scratch/log
    allowed=$allowed log=$log bash -c '
        ended() {
            [[ $1 == "$allowed" ]] && seen=yes && return
            # A panel has read its options and its program by the time that it seeks a display.
            [[ $2 == *" panel "* ]] && tail -n 1 "$log" | grep -qE "no display|no panel" && return
            echo "status $1 from: $2"
            exit 1
        }
        trap "ended \$? \"\$BASH_COMMAND\"" ERR
        trap "kill \$(jobs -p) 2>/dev/null || true" EXIT
        eval "$(cat "$0")
        true"
        [[ $allowed == 0 || -n $seen ]] || { echo "no command ended with $allowed"; exit 1; }
        pwd >"$log.folder"' "$block" </dev/null >"$log" 2>&1 || fail "$(cat "$block" "$log")"
    cd "$(cat "$log.folder")"
}

# The lines must come in this order. A line of three dots stands for any others.
check_output() {
    awk 'NR == FNR { if ($0 !~ /^ *(\.\.\.)?$/) wanted[++count] = $0; next }
         $0 == wanted[found + 1] && found < count { ++found }
         END { if (found < count) { print "this is not shown: " wanted[found + 1]; exit 1 } }' \
        "$1" "$scratch/log" || fail "the output is:"$'\n'"$(cat "$scratch/log")"
}

check_links
check_options
mkdir "$scratch/clone"
cd "$scratch/clone"
cp -r "$source_dir/firmware" .
ln -s "$source_dir"/{examples,rtl,tb,tests} .
ln -s "$build_dir" build
for number in $(seq "$(split_page)"); do
    note=$(cat "$scratch/$number.note" 2>/dev/null || true)
    case $note in
    'not run, '?*) ;;
    output) check_output "$scratch/$number.other" ;;
    'status '?', and output as in block '*)
        run_block "$scratch/$number.sh" "${note:7:1}"
        check_output "$scratch/${note##* }.other"
        ;;
    '') [[ ! -e $scratch/$number.sh ]] || run_block "$scratch/$number.sh" 0 ;;
    *) fail "'$note' is no note that the test knows" ;;
    esac
done
