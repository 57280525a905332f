#include "oddcore/tools/rtl/project_draft.hpp"

#include "oddcore/lockstep/bound/binding.hpp"
#include "oddcore/support/yaml_text.hpp"
#include "oddcore/tools/rtl/port_guesser.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore::rtl {
namespace {

using Width = PortGuesser::Width;

/// A role with its signal, or with what to put there if that is empty.
struct DraftLine {
    std::string key;
    std::string value;
    std::string hint;
};
using DraftLines = std::vector<DraftLine>;

/// A group that binds nothing is a comment as a whole.
std::string group_text(std::string_view key, std::string_view remark, const DraftLines& lines) {
    const bool binds =
        std::ranges::any_of(lines, [](const DraftLine& line) { return !line.value.empty(); });
    std::string text = fmt::format("\n# {}\n{}{}:\n", remark, binds ? "" : "# ", key);
    std::vector<std::string_view> others;
    for (const auto& [role, value, hint] : lines) {
        if (!value.empty()) {
            text += fmt::format("  {}: {}\n", role, value);
        } else if (!hint.empty()) {
            text += fmt::format("#  {}: {}\n", role, hint);
        } else {
            others.emplace_back(role);
        }
    }
    return text +
           (others.empty() ? "" : fmt::format("#  It may have: {}\n", fmt::join(others, ", ")));
}

class ProjectDrafter {
public:
    ProjectDrafter(const Machine& machine, const Outline& outline)
        : machine_(machine), roles_(*machine.roles), outline_(outline), ports_(outline.ports) {
        for (const MemoryShape& shape : machine.memories(machine.default_config())) {
            if (std::ranges::count(roles_.inner_memories, shape.name) == 0) {
                memories_.push_back(shape);
            }
        }
    }

    /// Names that say much are taken first, so that no bus claims them.
    std::string draft() {
        std::string text = "\n" + input_line("clock", {"clk", "clock", "aclk", "ck"});
        text += input_line("reset",
                           {"rst", "reset", "rstn", "resetn", "aresetn", "nrst", "nreset", "arst"});
        const std::string retire = retire_text();
        const std::string straps = straps_text();
        const std::string devices = devices_text();
        const std::string stop = stop_text();
        text += settings_text() + straps + memories_text() + devices + stop + retire + peek_text();
        return text + left_over_text();
    }

private:
    std::string input_line(std::string_view key, const Words& words) {
        const std::string signal = signal_of(ports_.take({true, Width::one, words}));
        return signal.empty() ? fmt::format("# {}: INPUT\n", key)
                              : fmt::format("{}: {}\n", key, signal);
    }

    std::string named(std::string_view port) {
        return signal_of(ports_.take_named(port, port.ends_with("_i")));
    }

    std::string straps_text() {
        DraftLines lines;
        for (const CoreRoles::Strap& strap : roles_.straps) {
            lines.push_back({std::string(role_name(strap.port)), named(strap.port)});
            if (!lines.back().value.empty()) {
                strapped_keys_.insert(strap.keys.begin(), strap.keys.end());
            }
        }
        return group_text("straps", "Inputs that carry settings. A setting without one is fixed.",
                          lines);
    }

    std::string settings_text() const {
        DraftLines lines;
        for (const MemoryShape& memory : memories_) {
            std::string parameter;
            for (const auto& [name, value] : outline_.parameters) {
                const Words words = words_of_name(name);
                if (has_any(words, {"bytes", "size"}) && memory_for(words) == &memory) {
                    parameter = name;
                }
            }
            if (!memory.size_key.empty() && !strapped_keys_.contains(memory.size_key)) {
                lines.push_back(
                    {std::string(memory.size_key), parameter, std::to_string(memory.words)});
            }
        }
        return lines.empty()
                   ? ""
                   : group_text("settings",
                                "What the core was built for: values, or the top's parameters.",
                                lines);
    }

    /// Null if the words do not tell.
    const MemoryShape* memory_for(const Words& words) const {
        for (const MemoryShape& memory : memories_) {
            if (has_any(words, {std::string(memory.name)})) {
                return &memory;
            }
        }
        if (memories_.size() == 1 || has_any(words, {"i", "imem", "ibus", "iwb", "code", "instr",
                                                     "insn", "inst", "fetch", "rom", "prog"})) {
            return &memories_.front();
        }
        return has_any(words, {"d", "dmem", "dbus", "dwb"}) ? &memories_[1] : nullptr;
    }

    std::string memories_text() {
        const Words address_words{"addr", "adr", "address"};
        std::vector<std::pair<const TopPort*, Words>> buses;
        while (const TopPort* address = ports_.take({false, Width::several, address_words})) {
            Words prefix = words_of_name(address->name);
            prefix.erase(std::ranges::find_first_of(prefix, address_words), prefix.end());
            buses.emplace_back(address, prefix);
            with_own_port_.insert(memory_for(prefix));
        }
        std::string text;
        for (const auto& [address, prefix] : buses) {
            text += bus_text(*address, prefix);
        }
        return "\n# A port for each bus. Without 'ready' or 'acknowledge', the protocol is "
               "synchronous\n"
               "# (the data comes a clock after the address) or asynchronous (in the same clock).\n"
               "memories:\n" +
               (text.empty()
                    ? fmt::format(
                          "#  - memory: {}\n#    protocol: synchronous\n#    address: OUTPUT\n"
                          "#    read_data: INPUT\n",
                          memories_.front().name)
                    : text);
    }

    /// A bus whose name tells of no memory may serve any that has no port of its own.
    std::vector<std::string_view> memories_served(const MemoryShape* memory) const {
        std::vector<std::string_view> names;
        for (const MemoryShape& each : memories_) {
            if (memory != nullptr ? memory == &each : !with_own_port_.contains(&each)) {
                names.push_back(each.name);
            }
        }
        if (names.empty()) {
            names.push_back(memories_.back().name);
        }
        return names;
    }

    std::string bus_text(const TopPort& address, const Words& prefix) {
        const auto take = [&](bool is_input, Width width, const Words& words) {
            return signal_of(ports_.take({is_input, width, words, {}, prefix}));
        };
        std::string request =
            take(false, Width::one, {"req", "request", "stb", "valid", "en", "cs", "ce"});
        if (const std::string cycle = take(false, Width::one, {"cyc"}); !cycle.empty()) {
            request = request.empty() ? cycle : cycle + " && " + request;
        }
        const std::string write = take(false, Width::one, {"we", "wr", "wen", "write"});
        if (const std::string read = take(false, Width::one, {"re", "rd", "ren", "read"});
            request.empty() && !read.empty()) {
            request = write.empty() ? read : read + " || " + write;
        }
        const std::string ready = take(true, Width::one, {"ready", "rdy", "gnt"});
        const std::string acknowledge = ready.empty() ? take(true, Width::one, {"ack"}) : "";
        const MemoryShape* memory = memory_for(prefix);
        const std::string select =
            memory != nullptr
                ? ""
                : take(false, Width::any, {"segment", "seg", "space", "select", "hidden"});
        const std::vector<std::string_view> names = memories_served(memory);

        const Words data{"data", "dat", "q", "d"};
        const auto with_data = [&](Words words) {
            words.insert(words.end(), data.begin(), data.end());
            return words;
        };
        const std::string write_data =
            take(false, Width::several, with_data({"wdata", "wdat", "dout", "out", "wr", "write"}));
        const DraftLines lines{
            {"select", select,
             names.size() > 1 ? "EXPRESSION   # 0 for the first of that list" : ""},
            {"protocol", ready.empty() && acknowledge.empty() ? "synchronous" : ""},
            {"request", request},
            {"address", address.name},
            {"write", write},
            {"write_data", write_data},
            {"mask", take(false, Width::several, {"sel", "be", "mask", "wmask", "strb", "wstrb"})},
            {"size", take(false, Width::any, {"size"})},
            {"read_data",
             take(true, Width::several,
                  with_data({"rdata", "rdat", "word", "din", "in", "rd", "read", "instr", "insn"})),
             "INPUT"},
            {"ready", ready},
            {"answered", ready.empty() ? "" : take(true, Width::one, {"rvalid"})},
            {"acknowledge", acknowledge}};
        std::string text = names.size() > 1
                               ? fmt::format("  - memory: [{}]\n", fmt::join(names, ", "))
                               : fmt::format("  - memory: {}\n", names.front());
        for (const auto& [role, value, hint] : lines) {
            text += !value.empty()  ? fmt::format("    {}: {}\n", role, value)
                    : !hint.empty() ? fmt::format("#    {}: {}\n", role, hint)
                                    : "";
        }
        return text;
    }

    /// A console's ports go by many names.
    std::string console_signal(std::string_view port) {
        static const std::map<std::string_view, Words> usual{
            {"tx_valid_o", {"valid", "we", "wr", "write", "stb", "strobe", "en", "start"}},
            {"tx_data_o", {"data", "byte", "char", "letter", "value"}},
            {"tx_ready_i", {"ready", "rdy", "ack"}},
            {"rx_valid_i", {"valid", "avail", "available"}},
            {"rx_data_i", {"data", "byte", "char"}},
            {"rx_take_o", {"take", "ready", "rd", "read", "ack", "pop"}},
            {"rx_end_i", {"end", "eof"}}};
        if (std::string signal = named(port); !signal.empty() || !usual.contains(port)) {
            return signal;
        }
        const Words family = port.starts_with("tx")
                                 ? Words{"tx", "out", "output", "con", "console", "uart", "print"}
                                 : Words{"rx", "in", "input", "key"};
        return signal_of(
            ports_.take({port.ends_with("_i"),
                         port.find("data") != std::string_view::npos ? Width::several : Width::one,
                         usual.at(port), family}));
    }

    std::string devices_text() {
        std::string text;
        for (const CoreRoles::Group& group : roles_.groups) {
            DraftLines lines;
            for (const std::string_view port : group.ports) {
                lines.push_back({std::string(role_name(port)), console_signal(port)});
            }
            text += group_text(
                group.key,
                "Optional, as is all that follows. The verdict names what was not checked.", lines);
        }
        return text;
    }

    std::string stop_text() {
        DraftLines lines{
            {"halt",
             signal_of(ports_.take({false, Width::one, {"halted", "halt", "stopped", "done"}})),
             "EXPRESSION"}};
        if (!roles_.fault_field.empty()) {
            const Words fault{"faulted", "fault", "error", "err", "trap", "illegal"};
            const TopPort* code = ports_.take_named("fault_o", false);
            lines.push_back(
                {"fault",
                 signal_of(code != nullptr ? code : ports_.take({false, Width::one, fault})),
                 "EXPRESSION"});
            lines.push_back({"code", code != nullptr && code->bits > 1 ? code->name : ""});
        }
        return group_text("stop", "High once the core has stopped. A fault goes before a halt.",
                          lines);
    }

    std::string retire_text() {
        DraftLines lines;
        for (const Port& port : machine_.ports) {
            if (port.name.starts_with("retire_")) {
                lines.push_back({std::string(role_name(port.name)), named(port.name),
                                 port.name == Binding::retire_pin ? "EXPRESSION" : ""});
            }
        }
        lines.push_back({"lag", "", "1   # steps by which a record may be apart from its effects"});
        return group_text(
            "retire", "High for one clock as each step completes, with any of its fields.", lines);
    }

    std::string peek_text() const {
        DraftLines lines;
        for (const CoreRoles::Register& each : roles_.registers) {
            lines.push_back({std::string(each.name), "", lines.empty() ? "instance.register" : ""});
        }
        for (const std::string_view memory : roles_.inner_memories) {
            lines.push_back({std::string(memory), "", "instance.cells[index]"});
        }
        return group_text("peek", "Registers, at any depth of the hierarchy.", lines);
    }

    std::string left_over_text() const {
        DraftLines inputs;
        std::vector<std::string_view> outputs;
        for (const TopPort* port : ports_.left_over()) {
            if (port->direction == "input") {
                inputs.push_back({port->name, "", "0"});
            } else {
                outputs.emplace_back(port->name);
            }
        }
        return (inputs.empty()
                    ? ""
                    : group_text("tie",
                                 "Inputs with no role yet. Give each a role, or a value here.",
                                 inputs)) +
               (outputs.empty()
                    ? ""
                    : fmt::format("\n# Outputs with no role yet: {}\n", fmt::join(outputs, ", ")));
    }

    const Machine& machine_;
    const CoreRoles& roles_;
    const Outline& outline_;
    PortGuesser ports_;
    std::vector<MemoryShape> memories_; ///< Those outside the core.
    std::set<const MemoryShape*> with_own_port_;
    std::set<std::string_view> strapped_keys_;
};

} // namespace

std::string project_draft(const Machine& machine, const std::string& top, const Outline& outline,
                          const SourceKeys& sources) {
    std::string text = fmt::format(
        "# Binds {0} to oddcore. Each role takes a signal or an expression, as seen from\n"
        "# inside that module. The manual's page project-file.md has every key.\n"
        "machine: {1}\ntop: {0}\n",
        top, machine.name);
    for (auto [key, values] : sources) {
        std::ranges::transform(values, values.begin(), scalar_of_bytes);
        text += values.empty() ? "" : fmt::format("{}: [{}]\n", key, fmt::join(values, ", "));
    }
    return text + ProjectDrafter(machine, outline).draft();
}

} // namespace oddcore::rtl
