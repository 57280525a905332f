#include "oddcore/tools/rtl/empty_core.hpp"

#include "oddcore/lockstep/bound/binding.hpp"
#include "oddcore/toolchain/project/project_file.hpp"
#include "oddcore/tools/rtl/project_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace oddcore::rtl {
namespace {

std::string_view meaning_of(std::string_view role) {
    static const std::map<std::string_view, std::string_view> meanings{
        {"tx_valid", "high to send tx_data"},
        {"tx_ready", "it is sent at an edge where this is high too"},
        {"rx_valid", "rx_data is the next byte of input"},
        {"rx_take", "high to consume that byte"},
        {"rx_end", "there is no more input"},
        {"io_req", "high to use the device io_device"},
        {"io_ready", "the code moves at an edge where this is high too"},
        {"io_empty", "there is nothing left to read"},
        {"io_probe", "high to ask only for io_empty"}};
    return meanings.contains(role) ? meanings.at(role) : "";
}

class EmptyCore {
public:
    explicit EmptyCore(const Machine& machine) : machine_(machine), roles_(*machine.roles) {
        add("clk", true, 1);
        add("rst", true, 1, "synchronous, and active high");
        for (const MemoryShape& memory : machine.memories(machine.default_config())) {
            if (std::ranges::count(roles_.inner_memories, memory.name) == 0) {
                add_memory(memory);
            }
        }
        for (const CoreRoles::Group& group : roles_.groups) {
            add_devices(group);
        }
        // An image may say where to start, so that cannot be fixed.
        if (std::ranges::count(roles_.straps, "start_i", &CoreRoles::Strap::port) != 0) {
            heading("Where the program starts");
            add_port("start_i");
        }
        heading("High from the stop on");
        if (!roles_.fault_field.empty()) {
            add("faulted", false, 1);
        }
        add("halted", false, 1);
    }

    const Outline& outline() const { return outline_; }

    std::string verilog(std::string_view top) const {
        std::string ports = ports_;
        ports.erase(ports.rfind(','), 1);
        return fmt::format(
            R"(// {0}: an empty core. It halts at once, so oddcore names the first step that it misses.
// Add an instruction at a time, and try those that exist with: oddcore fuzz {1} --rtl . --only LIST
// The list needs one that writes or prints, since nothing else shows from outside.
module {2} (
{3});

{4}
  always_ff @(posedge clk) begin
    halted <= !rst;
  end

endmodule
)",
            machine_.title, machine_.name, top, ports, outputs_);
    }

private:
    void heading(std::string_view text) { ports_ += fmt::format("\n    // {}\n", text); }

    void add(const std::string& name, bool is_input, unsigned bits, std::string_view remark = {}) {
        outline_.ports.push_back({name, name, is_input ? "input" : "output", bits});
        ports_ += fmt::format("    {:<6} logic {:<6} {},{}{}\n", outline_.ports.back().direction,
                              bits > 1 ? fmt::format("[{}:0]", bits - 1) : "", name,
                              remark.empty() ? "" : "  // ", remark);
        outputs_ += is_input || name == "halted" ? "" : fmt::format("  assign {} = '0;\n", name);
    }

    void add_port(std::string_view name) {
        const Port& port = *std::ranges::find(machine_.ports, name, &Port::name);
        add(std::string(role_name(name)), port.is_input(), port.bits, meaning_of(role_name(name)));
    }

    void add_memory(const MemoryShape& memory) {
        heading(fmt::format("The memory '{}': {} cells of {} bits", memory.name, memory.words,
                            memory.word_bits));
        add(fmt::format("{}_addr", memory.name), false,
            static_cast<unsigned>(std::bit_width(memory.words - 1)));
        add(fmt::format("{}_rdata", memory.name), true, memory.word_bits,
            "the cell whose address was given in the clock before");
        if (std::ranges::count(roles_.written_memories, memory.name) != 0) {
            add(fmt::format("{}_we", memory.name), false, 1, "high to write at this edge");
            add(fmt::format("{}_wdata", memory.name), false, memory.word_bits);
        }
    }

    /// Counting word times, and asking for input before it is offered, can come later.
    void add_devices(const CoreRoles::Group& group) {
        if (std::ranges::count(group.ports, roles_.sending_port) != 0) {
            heading(fmt::format("The {}", group.key));
            for (const std::string_view port : group.ports) {
                if (port != "rx_req_o") {
                    add_port(port);
                }
            }
        }
    }

    const Machine& machine_;
    const CoreRoles& roles_;
    Outline outline_;
    std::string ports_;
    std::string outputs_;
};

} // namespace

std::vector<NamedText> empty_core(const Machine& machine) {
    const std::string top = fmt::format("my_{}", machine.name);
    const EmptyCore core(machine);
    return {
        {top + ".sv", core.verilog(top)},
        {std::string(ProjectFile::usual_name), project_draft(machine, top, core.outline(), {})}};
}

} // namespace oddcore::rtl
