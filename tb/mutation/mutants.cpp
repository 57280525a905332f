#include "oddcore/mutation/mutants.hpp"

#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/yosys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <set>
#include <sstream>

namespace oddcore::mutation {
namespace {

/// Its rising edge takes the number in. Verilator would evaluate all logic that depends on an input
/// three times a clock.
constexpr Port take_port{"take_mutant_i", 1};

// Instances lose their places, so that a cell's is its own. Enables and resets stay multiplexers,
// which have the lines of their conditions.
constexpr const char* flattening = R"(proc -norom
setattr -unset src c:* t:$* %d t:$paramod* %u
flatten
opt -nodffe -nosdff -mux_undef
wreduce
opt -nodffe -nosdff -fine
chtype -map $shiftx $shift
opt_clean
write_rtlil ../core.il
write_json ../core.json
)";

// The simulator and the prover must see the same circuit. So no bit stays undefined, and pmuxtree
// settles what it means that a mutant selects two arms of a case. Verilator orders logic by whole
// variables, so a net with two drivers could be a loop to it.
constexpr const char* writing = R"(pmuxtree
memory_collect
setundef -zero -undriven
opt_clean -purge
design -save mutated
splitnets -driver
rename -hide w:*
rename -top mutants
write_verilog -noattr mutants.v
design -load mutated
expose -evert t:$mem_v2
)";

/// FNV-1a, which is the same on every host.
std::uint32_t short_hash(std::string_view text) {
    std::uint32_t sum = 0x811C9DC5U;
    for (const char byte : text) {
        sum = (sum ^ static_cast<std::uint8_t>(byte)) * 0x01000193U;
    }
    return sum;
}

/// The options in a line of `mutate -list`.
std::map<std::string, std::string> options_in(const std::string& line) {
    std::map<std::string, std::string> options;
    std::istringstream words(line.substr(line.find(' ')));
    for (std::string option, value; words >> option >> value;) {
        options.emplace(option, value);
    }
    return options;
}

/// Not if it touches a clock, a vendor's cell or a memory's make-up, changes nothing, or changes
/// what nothing reads.
bool is_worth_trying(const FlatCore& core, const Cell& cell, const Change& change) {
    if (change.port == "CLK" || !cell.type.starts_with('$') || cell.type.starts_with("$meminit") ||
        (cell.type.starts_with("$memrd") && change.port != "ADDR" && change.port != "DATA")) {
        return false;
    }
    const std::size_t bit = cell.ports.at(change.port).at(change.bit);
    if (change.port == cell.output) {
        return core.net(bit).is_pin || !core.net(bit).readers.empty();
    }
    return !is_constant(bit) || change.mode != fmt::format("const{}", bit);
}

std::string wrapper(const FlatCore& core, const std::string& top) {
    std::string ports;
    std::string connections;
    for (const FlatCore::Pin& pin : core.pins()) {
        ports += fmt::format("{} wire [{}:0] {},\n", pin.is_input ? "input" : "output",
                             pin.bits - 1, pin.name);
        connections += fmt::format(".{0}({0}),\n", pin.name);
    }
    return fmt::format(R"(module {0} ({1}input wire [{3}:0] {4}, input wire {5});
reg [{3}:0] mutant_q;
always @(posedge {5}) mutant_q <= {4};
mutants core ({2}.{4}(mutant_q));
endmodule
)",
                       top, ports, connections, select_port.bits - 1, select_port.name,
                       take_port.name);
}

} // namespace

// Nothing here may optimize a register away on the ground that it could have powered up suitably.
std::string gate_commands(std::string_view file) {
    return fmt::format("opt_clean -purge\ntechmap\nsetundef -zero -undriven\naigmap\n"
                       "write_aiger -ascii -symbols {}\n",
                       file);
}

std::string Mutant::command(std::string_view top) const {
    return fmt::format(
        "mutate -mode {} -module {} -cell {} -port {} -portbit {}{}", change.mode, top, cell->name,
        change.port, change.bit,
        change.mode.starts_with("cnot") ? fmt::format(" -ctrlbit {}", change.control_bit) : "");
}

MutantSet::MutantSet(Design design, std::size_t count, std::uint64_t seed, MessageSink tell)
    : design_(std::move(design)), tell_(std::move(tell)),
      // Some that Yosys lists are not worth trying, so it is asked for more.
      folder_(run_yosys(design_, {},
                        fmt::format("{}mutate -list {} -seed {} -o ../list\n", flattening,
                                    count + count / 2 + 8, seed),
                        tell_)),
      core_(read_file(folder_ / "core.json"), design_.top) {
    name_cells();
    choose(count);
}

/// By what a cell computes and feeds, which unlike Yosys's names has no line or serial number.
void MutantSet::name_cells() {
    std::vector<const Cell*> cells;
    for (const auto& [name, cell] : core_.cells()) {
        cells.push_back(&cell);
    }
    std::ranges::stable_sort(cells, {}, [](const Cell* cell) {
        return std::pair(cell->place.line, cell->place.column);
    });
    std::set<std::uint32_t> taken;
    for (const Cell* cell : cells) {
        std::string text =
            cell->instance + expression_of(core_, *cell, 1) + signal_fed_by(core_, *cell);
        while (!taken.insert(short_hash(text)).second) {
            text += '+';
        }
        cell_identities_[cell] = fmt::format("{:08x}", short_hash(text));
    }
}

void MutantSet::choose(std::size_t count) {
    std::map<std::pair<std::uint32_t, std::string>, Mutant> shuffled;
    std::istringstream lines(read_file(folder_ / "list"));
    for (std::string line; std::getline(lines, line);) {
        std::map<std::string, std::string> options = options_in(line);
        const Cell& cell = core_.cells().at(options["-cell"]);
        const std::string& control = options["-ctrlbit"];
        const Change change{options["-port"], parse_digits(options["-portbit"], 10).value_or(0),
                            options["-mode"], parse_digits(control, 10).value_or(0)};
        const std::string identity =
            fmt::format("{}-{}{}-{}{}", cell_identities_.at(&cell), change.port, change.bit,
                        change.mode, control.empty() ? "" : "-" + control);
        if (is_worth_trying(core_, cell, change) &&
            place_of(core_, cell).file != Design::glue_file) {
            shuffled[{short_hash(identity), identity}] = {0, identity, &cell, change,
                                                          place_of(core_, cell)};
        }
    }
    for (auto entry = shuffled.begin(); entry != shuffled.end() && list_.size() < count; ++entry) {
        list_.push_back(entry->second);
    }
    std::ranges::sort(list_, {}, [](const Mutant& mutant) {
        return std::tie(mutant.place.file, mutant.place.line, mutant.identity);
    });
    for (std::size_t i = 0; i < list_.size(); ++i) {
        list_[i].number = i + 1;
    }
}

bool MutantSet::could_have(const std::string& identity) const {
    static const std::regex form(
        "([0-9a-f]{8})-([A-Z]+)([0-9]{1,9})-(inv|const[01]|cnot[01]-[0-9]+)");
    std::smatch parts;
    return std::regex_match(identity, parts, form) &&
           std::ranges::any_of(cell_identities_, [&](const auto& entry) {
               const auto port = entry.first->ports.find(parts[2]);
               return entry.second == parts[1] && port != entry.first->ports.end() &&
                      std::stoul(parts[3]) < port->second.size();
           });
}

std::filesystem::path MutantSet::mutated() const {
    std::string script = "read_rtlil core.il\n";
    for (const Mutant& mutant : list_) {
        script += fmt::format("{} -ctrl {} {} {}\n", mutant.command(design_.top), select_port.name,
                              select_port.bits, mutant.number);
    }
    script += writing + (core_.has_one_clock() ? gate_commands("mutants.aag") : "");
    return cached(
        {design_.top + "-mutants",
         {{"core.il", read_file(folder_ / "core.il")}, {"script.ys", script}},
         require_tool(yosys_tool, tell_).answer},
        [&](const std::filesystem::path& folder) {
            tell_({Severity::note, fmt::format("planting {}", counted(list_.size(), "mutant"))});
            run_tool_or_throw(yosys_tool, {"-q", "script.ys"}, folder);
        });
}

std::string MutantSet::gates() const {
    return read_file(mutated() / "mutants.aag");
}

std::function<CircuitMaker(std::size_t)> MutantSet::simulate(std::span<const Port> ports) const {
    std::vector<Port> all(ports.begin(), ports.end());
    all.insert(all.end(), {select_port, take_port});
    const Design netlist{.top = design_.top,
                         .files = {{"mutants.v", read_file(mutated() / "mutants.v")},
                                   {design_.top + ".v", wrapper(core_, design_.top)}},
                         .folder = design_.folder,
                         .has_ice40_cells = design_.has_ice40_cells,
                         .bound_top = design_.bound_top};
    return [make = compile(netlist, {all, true}, tell_)](std::size_t number) {
        return [make, number](int seed) {
            std::unique_ptr<Circuit> circuit = make(seed);
            pin_of<1>(*circuit, "clk_i") = 0;
            pin_of<select_port.bits>(*circuit, select_port.name.data()) =
                static_cast<std::uint16_t>(number);
            for (const bool high : {false, true}) {
                pin_of<1>(*circuit, take_port.name.data()) = high ? 1 : 0;
                circuit->evaluate();
            }
            return circuit;
        };
    };
}

} // namespace oddcore::mutation
