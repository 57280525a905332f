#!/usr/bin/env bash
# CI's short share of `scripts/test latest`: build/oddcore as it is, with the newest tools on the PATH.
set -euo pipefail
trap 'echo "$0:$LINENO: failed: $BASH_COMMAND" >&2' ERR
root=$(realpath "$(dirname "$0")/../..")
oddcore=$root/build/oddcore
work=$root/build/newest-tools
rm -rf "$work"
mkdir "$work"
cd "$work"

newest() {
    ODDCORE_CACHE=$work/cache "$root/scripts/with-latest" "$@"
}

newest "$oddcore" doctor --json doctor.json >/dev/null
jq -e '.tools | [.verilator, .yosys] | all(.version == .newest)' doctor.json >/dev/null

echo "A bitstream and a proof"
(
    newest "$oddcore" board build letters
    newest "$root/scripts/prove" odra_time
) >board.txt 2>&1 &
board=$!

echo "A user's RTL, right and then wrong"
echo 'KAH VA JA VA Z' >hi.let
"$oddcore" rtl export letters rtl
[[ $(newest "$oddcore" cosim hi.let --rtl rtl) == HI ]]
sed -i "s/6'd26/6'd5/" rtl/letters_adder.v
status=0
newest "$oddcore" cosim hi.let --rtl rtl 2>mismatch.txt || status=$?
((status == 4))
fst2vcd hi.mismatch.fst >mismatch.vcd
grep -q retire_valid_o mismatch.vcd

echo "The same bits toggle as under the system's Verilator"
fuzz=("$oddcore" fuzz letters --count 20 --coverage report.txt --json)
ODDCORE_CACHE=$root/build/test-cache "${fuzz[@]}" system.json
newest "${fuzz[@]}" newest.json
toggled='.coverage.toggle | map_values(. > 0)'
diff <(jq -S "$toggled" system.json) <(jq -S "$toggled" newest.json)
jq -e "$toggled | any and (all | not)" newest.json >/dev/null

status=0
wait "$board" || status=$?
cat board.txt
((status == 0))
echo "newest tools: passed"
