#include "attowpu.hpp"

#include "helpers/catch.hpp"
#include "oddcore/assemblers/attoasm/assembler.hpp"
#include "oddcore/machines/registry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <regex>
#include <sstream>

namespace oddcore::test {

Image atto_image(const std::string& source) {
    const Assembly assembly =
        attoasm::assemble({"test.att", "GO { CTRL+7(2) ! }\n" + source + "\n0 |\n"});
    if (assembly.failed()) {
        FAIL(render(assembly.messages(), Colour::off));
    }
    return assembly.image;
}

std::uint32_t AttoOutcome::data() const {
    return attowpu::data_bus.read(result.state.at("bus"));
}

std::string AttoOutcome::hex(attowpu::MemoryIndex memory, std::size_t start,
                             std::size_t size) const {
    return fmt::format("{:02X}",
                       fmt::join(ByteSpan(memories.at(memory)).subspan(start, size), " "));
}

void execute_atto(const std::string& source, Setup setup, const AttoCheck& check) {
    INFO(source.substr(0, 400));
    setup.settings.insert(setup.settings.begin(),
                          {"memory.attocode=128K", "memory.a=16", "memory.b=16"});
    for (auto& [engine, outcome] :
         run_everywhere(machine_named("attowpu"), atto_image(source), setup)) {
        INFO("on the " << engine);
        check({std::move(outcome)});
    }
}

void check_script(const std::string& script, const Setup& setup, const AttoCheck& check) {
    const std::regex form(
        R"(\s*(?:([a-z_]+) )?(?:#(\w+)|([A-Z]\w*))(?: ([0-9A-F]+))?(?: = ([0-9A-F]+))?\s*)");
    std::vector<std::pair<std::string, std::string>> expected;
    std::string source;
    std::ptrdiff_t unit = 0;
    std::istringstream steps(script);
    for (std::string step; std::getline(steps, step, ';');) {
        std::smatch match;
        INFO(step);
        REQUIRE(std::regex_match(step, match, form));
        if (match[1].matched) {
            unit = std::ranges::find(attowpu::unit_kinds, match.str(1), &attowpu::UnitKind::name) -
                   attowpu::unit_kinds.begin();
        }
        source += fmt::format("DATA [0{}H] ADDR [{}, 8] CTRL [{}, 7] GO DATA 1(32)\n", match.str(4),
                              unit, match[2].matched ? "0" + match.str(2) + "H" : match.str(3));
        expected.emplace_back(step, match[5]);
    }
    execute_atto(source, setup, [&](const AttoOutcome& outcome) {
        const std::vector<attowpu::Retire> records = outcome.retired();
        REQUIRE(records.size() == expected.size() * attocycles_in_script_step + 1);
        for (std::size_t i = 0; i < expected.size(); ++i) {
            const auto& [step, bus] = expected[i];
            INFO("step " << i + 1 << ": " << step);
            const std::uint64_t wires = records[(i + 1) * attocycles_in_script_step - 1].bus;
            if (!bus.empty()) {
                CHECK(fmt::format("{:X}", attowpu::data_bus.read(wires)) == bus);
            }
        }
        if (check) {
            check(outcome);
        }
    });
}

} // namespace oddcore::test
