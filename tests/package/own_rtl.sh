#!/usr/bin/env bash
# shellcheck source-path=SCRIPTDIR
source "$(dirname "$0")/common.sh"

# A second copy, with a mark that tells its RTL from the checkout's.
mkdir -p moved/bin moved/share
cp "$prefix/bin/oddcore" moved/bin
cp -r "$data" moved/share
touch moved/share/oddcore/rtl/km/mark.v
moved/bin/oddcore rtl export km marked
[[ -n $(find marked -name mark.v) ]] || fail "the RTL does not come from beside the command"

oddcore rtl export km rtl
sed -i 's/a_i ^ b_i/a_i | b_i/' "$(find rtl -name km_alu.v)"

# 12 ^ 3 and 12 | 3 are both 15. Then 15 ^ 6 is 9, while 15 | 6 is 15.
printf '.CODE\nMOV A, 12\nXOR A, 3\nXOR A, 6\nOUTD A\nHALT\n' >xor.kas
expect "the output" "$(oddcore cosim xor.kas)" 9

for run in first second; do
    status=0
    oddcore cosim --rtl rtl xor.kas 2>"$run.txt" || status=$?
    cat "$run.txt"
    expect "the status" $status 4
    grep -F 'xor.kas:4:1: error: mismatch at step 3 (XOR A, 6' "$run.txt"
    grep -E 'rd_value +0x00000009 +0x0000000f' "$run.txt"
done
expect "what the second run compiles" "$(grep compiling second.txt)" ""
