#include "workloads.hpp"

namespace oddcore::bench {
namespace {

constexpr Edit odra_restarts{"STOP ..*", "NIC  ..START"};
constexpr Edit collatz_goes_far{"DS   30", "DS   100000"};

const Workload places_of_e{
    "odra", "e", "firmware/odra/e.asm", {odra_restarts, {"USUAL   DS   10", "USUAL   DS   200"}}};

} // namespace

const std::vector<MachineWorkloads> machine_workloads{
    {".kmx",
     ".KMA\n.CODE\nHALT\n",
     {"km",
      "sieve",
      "firmware/km/sieve.kas",
      {{"INPD A", "@again: MOV A, 1000000"}, {"OUTD A\n        HALT", "OUTD A\nJMP @again"}}}},
    {".atc",
     "0 |\n",
     {"attowpu",
      "mandelbrot",
      "firmware/attowpu/mandelbrot.att",
      {{"input IN_R0", "again: input IN_R0"}, {"    halt\n", "goto again now\n"}}}},
    {".pt5", "START   STOP ..*\n        KONIEC START\n", places_of_e},
    {".ltr",
     "Z\n",
     {"letters", "triangle", "firmware/letters/triangle.let", {{"        Z", "        BA"}}}},
};

const std::vector<CountedWorkload> counted_workloads{
    {{"km", "loop", "bench/programs/loop.kas"}, 3},
    {{"km", "word-sieve", "bench/programs/word_sieve.kas"}, 660'000},
};

const std::vector<Workload> drum_workloads{
    {"odra", "collatz-ferrite", "firmware/odra/collatz.asm", {odra_restarts, collatz_goes_far}},
    {"odra",
     "collatz-drum",
     "firmware/odra/collatz.asm",
     {odra_restarts, collatz_goes_far, {"(ASMPARM==0)", "(ASMPARM==1)"}}},
    places_of_e,
    {"odra", "mix", "bench/programs/odra-mix.asm"},
    {"odra",
     "primes",
     "firmware/odra/primes.asm",
     {odra_restarts, {"USUAL   DS   100", "USUAL   DS   7000"}}},
};

} // namespace oddcore::bench
