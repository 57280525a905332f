# Each function makes one table of docs/drum-studies.md from the runs of a sweep.

def fixed($places): pow(10; $places) as $scale | (. * $scale | round) as $whole
    | "\($whole / $scale | floor)"
      + if $places == 0 then "" else "." + ("\($whole % $scale + $scale)" | .[1:]) end;
def mean: map(log) | add / length | exp;
def row: "| " + join(" | ") + " |";
def table($heading): ($heading | row), "|" + ($heading | map("---|") | join("")), (.[] | row);
def name: .[0].program | rtrimstr(".asm");
def at($key; $value): map(select(.[$key] == $value));
def interleave($value): at("drum.interleave"; $value);
def time: map(.working_seconds) | mean;

def ranking($name):
    (group_by(."drum.interleave") | sort_by(time) | map(.[0]."drum.interleave")) as $order
    | (interleave("7") | time) as $seven
    | (interleave("1") | time) as $normal
    | (interleave($order[0]) | time) as $best
    | [$name, ($normal / $seven | fixed(2)), ($order | index(["7"]) + 1 | tostring), $order[0],
       ($seven / $best | fixed(2))];

def interleaves: [(group_by(.program)[] | ranking(name)), ranking("**All**")]
    | table(["Program", "Speed-up of 7 over 1", "Rank of 7", "Best", "Its speed-up over 7"]);

def rates($name): [$name, (("1003-umcs", "1013-umcs") as $variant | ("1", "7") as $interleave
    | at("variant"; $variant) | interleave($interleave) | map(.steps_per_second) | mean | fixed(0))];

def ferrite: [group_by(.program)[] | rates(name)]
    | table(["Instructions a second", "1003", "1003, interleaved", "1013", "1013, interleaved"]);

# The input is the runs of three sweeps: with the timings halved, as they are, and doubled.
def sensitivity: [range(3) as $i | .[$i]
    | (interleave("7") | map(.steps_per_second) | mean | fixed(1)) as $rate
    | ranking(["Halved", "As assumed", "Doubled"][$i]) + [$rate]]
    | table(["Execution times", "Speed-up of 7 over 1", "Rank of 7", "Best", "Its speed-up over 7",
             "Instructions a second with 7"]);
