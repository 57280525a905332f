#pragma once

#include "oddcore/mutation/wording.hpp"
#include "oddcore/toolchain/design.hpp"
#include "oddcore/toolchain/ports.hpp"

#include <span>

namespace oddcore::mutation {

/// The input of the mutated core that takes a mutant's number. 0 is the core as it was.
inline constexpr Port select_port{"mutant_i", 16};

/// Yosys commands that write a flat module as `file`, in the form that Aig::read takes.
std::string gate_commands(std::string_view file);

struct Mutant {
    std::size_t number = 0; ///< In this list, from 1.
    /// The same in every list, and after edits elsewhere in the Verilog.
    std::string identity;
    const Cell* cell = nullptr;
    Change change;
    Place place;

    /// The Yosys command that makes it.
    std::string command(std::string_view top) const;
};

/// A sample of the mutants of a design. It is the same for the same Verilog, count and seed.
class MutantSet {
public:
    /// It has fewer than `count` only if the design is too small.
    MutantSet(Design design, std::size_t count, std::uint64_t seed, MessageSink tell);

    const Design& design() const { return design_; }
    const FlatCore& core() const { return core_; }
    /// In the order of their source lines.
    const std::vector<Mutant>& list() const { return list_; }

    /// Whether the design has the bit that this identity names, be it in the sample or not.
    bool could_have(const std::string& identity) const;

    /// One simulator for all. The function gives the maker of the mutant with a number.
    std::function<CircuitMaker(std::size_t)> simulate(std::span<const Port> ports) const;
    /// The same circuit as gates, with its memories cut out.
    std::string gates() const;

private:
    void name_cells();
    void choose(std::size_t count);
    std::filesystem::path mutated() const;

    Design design_;
    MessageSink tell_;
    std::filesystem::path folder_;
    FlatCore core_;
    std::map<const Cell*, std::string> cell_identities_;
    std::vector<Mutant> list_;
};

} // namespace oddcore::mutation
