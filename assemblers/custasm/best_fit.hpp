#pragma once

#include "oddcore/assemblers/custasm/program.hpp"

#include <map>

namespace oddcore::custasm {

/// Chooses among overloads: the one that loses the fewest significant bits, then the fewest bits of
/// stated widths, then the shortest, then the first.
class BestFit {
public:
    BestFit(Context& context, Program& program) : context_(context), program_(program) {}

    /// For an instruction, with the addresses as they now are.
    std::uint16_t choose(std::size_t statement);

private:
    std::uint32_t needed_by(const Signature& signature, std::uint32_t measure);
    std::uint16_t search(const Signature& signature, std::size_t visible);

    Context& context_;
    Program& program_;
    Place place_;
    std::vector<Value> arguments_;
    std::vector<std::uint32_t> stated_widths_;
    std::vector<std::uint32_t> needs_; ///< In bits, by measure.
    /// Many overloads are searched only once for each combination of needs.
    std::map<std::vector<std::uint32_t>, std::uint16_t> choices_;
    std::vector<std::uint32_t> key_;
};

} // namespace oddcore::custasm
