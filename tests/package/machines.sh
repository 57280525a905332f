#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# Goes through the machine's programs until one does some work without input.
cosimulate() {
    local machine=$1 extension=$2 program status
    for program in "$data/firmware/$machine"/*"$extension"; do
        status=0
        oddcore cosim "$program" --input /dev/null --max-steps 20000 --json result.json || status=$?
        ((status == 0 || status == 3)) || fail "cosim of $program ends with status $status"
        if ((status == 0 && $(jq .steps result.json) >= 50)); then
            expect "what ran" "$(jq -r '.machine + " " + .engine' result.json)" "$machine rtl"
            return
        fi
    done
    fail "no program for $machine runs"
}

mapfile -t machines < <(help_section Machines)
((${#machines[@]} >= 3)) || fail "the help lists ${#machines[@]} machines"
for line in "${machines[@]}"; do
    extensions=${line##*(}
    cosimulate "${line%% *}" "${extensions%%[ )]*}"
done
