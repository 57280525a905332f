#include "helpers/catch.hpp"
#include "helpers/engines/odra.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/systemc/odra/model.hpp"

using namespace oddcore;
using namespace oddcore::test;

namespace {

/// Runs three instructions, and returns their word times.
std::uint64_t word_times_on(odra::Model& model) {
    const Machine& machine = machine_named("odra");
    const Image image = odra_image(" A=1\\ A=A+2\\ STOP");
    const Config config = machine.default_config();
    InputLog input;
    Host host;
    model.load(image, config, input);
    return run(model, {machine, image, config, input}, host).state["word_times"];
}

} // namespace

TEST_CASE("odra: the kernel's time is the machine's") {
    odra::Model model("odra");
    CHECK(word_times_on(model) == 128 + 3 + 129 + 129);
    CHECK(sc_core::sc_time_stamp().to_seconds() == Approx(389 / (45.0 * 128)));
}

TEST_CASE("odra: the delays come from the drum, so a RAM in its place has none") {
    Memory ram("ram", sc_core::SC_ZERO_TIME);
    odra::Model model("odra", &ram.socket);
    ram.clear(odra::memory_words * odra::word_stride);
    CHECK(word_times_on(model) == 3 * 4);
}
