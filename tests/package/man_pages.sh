#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

for page in oddcore kmas; do
    gzip -dc "$prefix/share/man/man1/$page.1.gz" |
        groff -man -ww -Tascii -P-cbou -rLL=200n >$page.txt 2>warnings.txt
    expect "what groff says of $page.1" "$(<warnings.txt)" ""
done
grep -F 'kmas SOURCE.kas [OUTPUT[.kmx]] [-v] [-i]' kmas.txt
grep -F 'oddcore rtl export MACHINE DIR [OPTION]...' oddcore.txt
grep -F 'oddcore drum optimize SOURCE -o FILE [OPTION]...' oddcore.txt
grep -F 'One of: native, bin, memh, ihex, words.' oddcore.txt
for machine in $(machine_names); do
    sed -n '/^MACHINES/,/^COMMANDS/p' oddcore.txt | grep -E "^ +$machine( |\$)"
done

# CLI11 spells the group of an option that has none in capitals from 2.5 on.
expect "the stray headings" "$(grep -ciE '^ +options:?$' oddcore.txt)" 0

# Each command that the help knows has a section, with each of its options.
compare_with_help() {
    local child option section
    for child in $(help_section Subcommands "$@" | cut -d ' ' -f 1); do
        section=$(sed -n "/^   oddcore ${*:+$* }$child\$/,/^ \{0,3\}[^ ]/p" oddcore.txt)
        [[ $section ]] || fail "the page lacks the command $* $child"
        for option in $(oddcore "$@" "$child" --help | grep -oE '^ {2,10}-[^ ]+( +--[^ ]+)?' | tr , ' '); do
            [[ $option == -h || $option == --help ]] ||
                grep -qE -- "^ {7}(-., )?$option([, ]|\$)" <<<"$section" ||
                fail "the page lacks $option of $* $child"
            compared=$((compared + 1))
        done
        compare_with_help "$@" "$child"
    done
}
compared=0
compare_with_help
((compared > 100)) || fail "only $compared options were compared"
