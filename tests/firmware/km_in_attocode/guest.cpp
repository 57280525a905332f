#include "guest.hpp"

#include "helpers/catch.hpp"
#include "helpers/sandbox.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/isa/km/kmx.hpp"
#include "oddcore/isa/km/settings.hpp"
#include "oddcore/lockstep/checker.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>

namespace oddcore::test {
namespace {

constexpr std::size_t length_line_bytes = 9;

const Image& km_attocode() {
    static const Image image = [] {
        const std::string file = project_file("firmware/attowpu/km/km.att");
        const Assembly assembly = attoasm::assemble({file, read_file(file)});
        // A warning would mean that a quick jump has left its 32 KB block.
        REQUIRE(render(assembly.messages(), Colour::off).empty());
        return assembly.image;
    }();
    return image;
}

/// Whether a segment's bytes lie in memory A from `top` downward.
bool holds_downward(const Bytes& memory, std::size_t top, const Bytes& segment) {
    const std::uint8_t* held = &memory.at(top);
    for (const std::uint8_t *byte = segment.data(), *end = byte + segment.size(); byte != end;) {
        if (*byte++ != *held--) {
            return false;
        }
    }
    return true;
}

} // namespace

std::uint32_t Guest::cell(std::size_t number) const {
    std::uint32_t word = 0;
    for (const std::uint8_t byte : ByteSpan(registers).subspan(4 * number, 4)) {
        word = word << 8U | byte;
    }
    return word;
}

std::string Guest::status() const {
    constexpr std::array names{
        "running",      "halt",         "unknown-opcode", "bad-register", "division-by-zero",
        "outside-code", "outside-data", "outside-stack",  "no-number",    "output-full",
        "bad-kmx",      "bad-input",    "small-memory"};
    return names.at(cell(9));
}

std::string Guest::output(std::size_t input_length) const {
    const std::string_view text = as_text(memory_b);
    const std::size_t length = std::stoul(std::string(text.substr(0, length_line_bytes)));
    return std::string(text.substr(length_line_bytes + input_length, length));
}

std::string console_with(std::string_view input) {
    return fmt::format("{:8}\n{}", input.size(), input);
}

Guest run_guest(std::string_view kmx, const GuestSetup& setup) {
    const Machine& machine = machine_named("attowpu");
    std::vector<std::string> settings{"memory.attocode=64K", "memory.a=7340036", "memory.b=64K"};
    settings.insert(settings.end(), setup.settings.begin(), setup.settings.end());
    const Config config = configured(machine, settings);
    Image image = km_attocode();
    image.segments.push_back({"a", 0, {kmx.begin(), kmx.end()}});
    image.segments.push_back({"b", 0, {setup.memory_b.begin(), setup.memory_b.end()}});

    InputLog input;
    Host host;
    const Job job{machine, image, config, input, 200'000'000};
    Engine& model = model_of(machine);
    RunResult result;
    if (setup.lockstep) {
        result = cosimulate(model, *machine.make_rtl(), job, host);
    } else {
        model.load(image, config, input);
        result = run(model, job, host);
    }
    REQUIRE(name_of(result.stop) == "halt");
    return {result.steps, result.state, model.memory(attowpu::a_memory),
            model.memory(attowpu::b_memory), model.memory(attowpu::register_memory)};
}

Outcome run_reference(const Image& image, const std::string& input, std::uint64_t max_steps,
                      bool traced) {
    const Machine& machine = machine_named("km");
    const Config config = machine.default_config();
    InputLog log;
    RecordingHost host(input);
    Engine& model = model_of(machine);
    model.load(image, config, log);
    Outcome outcome;
    outcome.result = run(model, {machine, image, config, log, max_steps, traced}, host);
    outcome.output = std::move(host.output);
    outcome.records = std::move(host.records);
    outcome.memories.push_back(model.memory(km::index_of(km::Space::data)));
    outcome.memories.push_back(model.memory(km::index_of(km::Space::stack)));
    return outcome;
}

void check_agreement(const Guest& guest, const Outcome& reference, std::size_t input_length) {
    const RunResult& expected = reference.result;
    CHECK(guest.status() == (expected.fault ? expected.fault->name : name_of(expected.stop)));
    CHECK(guest.output(input_length) == reference.output);
    std::size_t number = 1;
    for (const char* name : {"a", "b", "c", "d", "s", "sp", "ip", "flags"}) {
        CAPTURE(name);
        CHECK(guest.cell(number++) ==
              static_cast<std::uint32_t>(expected.state.at(name).get<std::int64_t>()));
    }
    CHECK(guest.wpu_state.at("leds").at(0) == guest.cell(9));
    CHECK(guest.wpu_state.at("leds").at(1) == guest.cell(7));
    CHECK(holds_downward(guest.memory_a, 0xFFFFF, reference.memories.at(0)));
    CHECK(holds_downward(guest.memory_a, 0xBFFFF, reference.memories.at(1)));
}

std::string compare_with_km(const Image& image, const std::string& input) {
    const Guest guest = run_guest(km::write_kmx(image), {console_with(input)});
    check_agreement(guest, run_reference(image, input, 1'000'000), input.size());
    return guest.status();
}

std::string documentation() {
    return read_file(project_file("docs/km-in-attocode.md"));
}

} // namespace oddcore::test
