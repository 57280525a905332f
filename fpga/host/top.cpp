#include "oddcore/board/top.hpp"

#include "oddcore/run/board_settings.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/toolchain/data_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace oddcore::board {
namespace {

void check_baud(std::uint64_t clock_hz, std::uint64_t baud) {
    const double clocks_per_bit = static_cast<double>(clock_hz) / static_cast<double>(baud);
    if (clocks_per_bit < 4 || std::abs(std::round(clocks_per_bit) / clocks_per_bit - 1) > 0.02) {
        throw Error(fmt::format("{} / {} is {:.2f}, but a bit must last at least 4 clocks, and "
                                "within 2% of a whole number of them",
                                clock_key, baud_key, clocks_per_bit));
    }
    terminal_speed(baud);
}

std::string_view machine_with_code(std::uint8_t code, std::span<const Machine> known) {
    for (const Machine& machine : known) {
        if (machine.board != nullptr && machine.board->machine_code == code) {
            return machine.name;
        }
    }
    return "an unknown machine";
}

} // namespace

Parameter size_parameter(std::string name, const MemoryShape& memory) {
    if (memory.words > page_bytes) {
        throw Error(fmt::format("{} is {}, but a board has at most {} bytes in a memory",
                                memory.size_key, memory.words, page_bytes));
    }
    return {std::move(name), memory.size_key, memory.words};
}

Top::Top(const Machine& machine, const Config& config)
    : machine_(machine),
      device_(config.text(device_key)), parameters_{
                                            {"CLOCK_HZ", clock_key, config.number(clock_key)},
                                            {"BAUD", baud_key, config.number(baud_key)}} {
    if (machine.board == nullptr) {
        throw UsageError(fmt::format("there is no board top for {}", machine.name));
    }
    check_baud(config.number(clock_key), config.number(baud_key));
    if (machine.board->parameters != nullptr) {
        std::ranges::move(machine.board->parameters(config), std::back_inserter(parameters_));
    }
}

// FNV-1a, since every build of oddcore must agree on it. Yosys takes 31 bits as a plain number.
std::uint32_t Top::profile_id() const {
    std::uint32_t hash = 2166136261;
    for (const Parameter& parameter : parameters_) {
        for (const unsigned char c : fmt::format("{}={};", parameter.name, parameter.value)) {
            hash = (hash ^ c) * 16777619;
        }
    }
    return hash >> 1U;
}

Netlist Top::synthesize(const MessageSink& tell) const {
    Design design{fmt::format("{}_board", machine_.name), {}, data_folder("fpga").parent_path()};
    for (const char* root : {"fpga", "rtl"}) {
        for (const std::string_view part : {std::string_view("common"), machine_.name}) {
            design.add(data_folder(root) / part, std::filesystem::path(root) / part);
        }
    }
    std::map<std::string, std::uint64_t> values{{"PROFILE_ID", profile_id()}};
    for (const Parameter& parameter : parameters_) {
        values.emplace(parameter.name, parameter.value);
    }
    return {design, values, tell, {device_.starts_with("up"), device_.starts_with('u')}};
}

void Top::require_on(Link& link, const Config& profile, std::span<const Machine> known) const {
    const Identity found = Identity::from(link.read(identity_address, Identity::bytes));
    const std::string remedy = fmt::format("'oddcore board flash {}'", machine_.name);
    if (found.version != protocol_version) {
        throw Error(fmt::format("the board on {} speaks version {} of the protocol, not {}; {} "
                                "replaces its bitstream",
                                link.name(), found.version, protocol_version, remedy));
    }
    if (found.machine != machine_.board->machine_code) {
        throw Error(fmt::format(
            "the board on {} has the bitstream of {}, not of {}; {} replaces it", link.name(),
            machine_with_code(found.machine, known), machine_.name, remedy));
    }
    if (found.profile_id == profile_id()) {
        return;
    }
    const Top plain(machine_, profile);
    if (found.profile_id != plain.profile_id()) {
        throw Error(fmt::format("the bitstream on {} was built from another profile or with other "
                                "settings; give the same here, or replace it with {}",
                                link.name(), remedy));
    }
    std::vector<std::string_view> changed;
    for (const Parameter& parameter : parameters_) {
        if (std::ranges::count(plain.parameters_, parameter) == 0) {
            changed.push_back(parameter.key);
        }
    }
    throw Error(fmt::format("the bitstream on {} cannot follow a change of {}; keep to the "
                            "profile, or give the same settings to {}",
                            link.name(), fmt::join(changed, " or "), remedy));
}

} // namespace oddcore::board
