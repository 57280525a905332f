#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

expect "what names the checkout" \
    "$(grep -rlIP "(?<![\\w.~}-])(\\Q$checkout\\E|\\Q$build\\E)/" "$prefix")" ""
expect "the links" "$(find "$prefix" -type l -printf '%P %l\n')" "bin/kmas kmas.exe"
# A compiler from conda adds the folder of its own libraries.
expect "the library path" "$(readelf -d "$prefix"/bin/* | grep -E 'RPATH|RUNPATH' |
    grep -vF "[$(dirname "$(dirname "$CXX")")/lib]")" ""

scripts_in() {
    find "$1" -type f -perm -u+x -printf '%P\n' | sort
}
for folder in firmware fpga rtl; do
    if [[ -d $checkout/$folder ]]; then
        diff -r -x build -x host -x .gitignore -x '*.mismatch.*' "$checkout/$folder" "$data/$folder"
        expect "what can run in $folder" "$(scripts_in "$data/$folder")" \
            "$(scripts_in "$checkout/$folder")"
    fi
done
[[ ! -e $data/fpga/host ]]
[[ -f $prefix/share/doc/oddcore/docs/install.md ]]

# names FIELD PACKAGE...
names() {
    local field package
    field=$(dpkg-deb --field "$scratch"/unpack/oddcore_*.deb "$1")
    for package in "${@:2}"; do
        [[ ", $field," == *", $package"[,\ ]* ]] || fail "$1 lacks $package: $field"
    done
}
names Depends libc6 libstdc++6 libsystemc verilator g++ zlib1g-dev libsystemc-dev
names Recommends yosys nextpnr-ice40 fpga-icestorm
names Suggests openfpgaloader

printf '.CODE\nMOV A, 6\nMUL A, 7\nOUTD A\nHALT\n' >answer.kas
kmas answer.kas
expect "the output of what kmas made" "$(oddcore run -q answer.kmx)" 42
