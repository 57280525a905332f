#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/tools/cli/wave_draft.hpp"

#include <csignal>
#include <fstream>

namespace oddcore::test {

TEST_CASE("waveform: one that is not valid FST is not put down to a full disk") {
    const Sandbox box;
    const cli::WaveDraft draft;
    std::ofstream(draft.path()) << "no waveform";
    OutputFiles outputs;
    CHECK_THROWS_WITH(draft.copy_to(outputs.open(box.path("w.fst"))),
                      Catch::EndsWith("left it unfinished, and gave no reason"));
}

TEST_CASE("waveform: it is not blamed for a SIGBUS that has another cause") {
    const Sandbox box;
    box.write("loop.kas", ".CODE\n@again: INC A\nJMP @again\n");
    const Finished run = box.run(R"(ulimit -c 0; mkdir tmp
        TMPDIR=tmp oddcore cosim loop.kas --max-steps 5000000 --wave w.fst &
        while kill -0 $! && ! compgen -G 'tmp/*/wave.fst' >/dev/null; do sleep 0.01; done
        kill -BUS $!; wait $!)");
    CHECK(run.status == 128 + SIGBUS);
    CHECK_THAT(run.err, !Catch::Contains("waveform"));
    CHECK_FALSE(box.files().contains("w.fst"));
    CHECK(std::filesystem::is_empty(box.path("tmp")));
}

} // namespace oddcore::test
