#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

script=$prefix/share/bash-completion/completions/oddcore
mkdir folder
touch first.kas 'first try.kas'

# offers EXPECTED WORD... presses Tab after the last word. They are split as bash splits them.
offers() {
    local offered
    # shellcheck disable=SC2016 # the inner shell expands them
    offered=$(bash -uc 'source "$0"; COMP_WORDS=(oddcore "$@"); COMP_CWORD=$#
                        read -r _ _ function _ < <(complete -p oddcore); "$function"
                        printf "%s\n" "${COMPREPLY[@]}"' "$script" "${@:2}" | sort | paste -sd ,)
    expect "the offer after '${*:2}'" "$offered" "$1"
}
files='first try.kas,first.kas,folder'
machines=$(machine_names | sort | paste -sd ,)

offers "$(help_section Subcommands | cut -d ' ' -f 1 | sort | paste -sd ,)" ''
offers config,cosim co
offers --version --v
offers optimize,profile,sweep drum ''
offers --machine,--max-steps run --ma
offers --words tape show --w
offers '' tape decode --w

offers model,netlist,rtl run --engine ''
offers netlist,rtl cosim --engine ''
offers netlist,rtl cosim --engine =
offers memh asm --format = m
offers utf-16,utf-8 asm --encoding u
offers "$machines" run --machine ''
offers "$machines" config ''
offers "$machines" rtl export --force ''
offers rtl.seed=,rtl.stall_limit= run --set rtl.s
offers '' run --set rtl.seed =
offers '' run --max-steps ''

offers "$files" run ''
offers "$files" run --quiet --max-steps 5 --set rtl.seed = 2 f
offers "$files" run --json run ''
offers "$files" run first.kas --dump data = f
offers "$files" drum sweep first.kas ''
offers "$files" cosim --rtl f
offers folder rtl export km ''
offers --force,--help,-h rtl export km folder ''
