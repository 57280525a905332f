#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace oddcore::mutation {

/// Nets by their numbers, lowest bit first. 0 and 1 are the constants.
using Bits = std::vector<std::size_t>;

constexpr bool is_constant(std::size_t bit) {
    return bit < 2;
}

struct Place {
    std::string file;
    std::size_t line = 0;
    std::size_t column = 0;
};

/// One operator, multiplexer, register or memory port.
struct Cell {
    std::string name;
    std::string type;
    std::string instance; ///< As in `fetcher.address_adder.`, and empty in the top.
    Place place;          ///< Its line is 0 if Yosys made the cell out of several.
    std::map<std::string, Bits> ports;
    std::string output; ///< The port that it drives, if any.
};

/// A flattened core, as Yosys describes it in JSON.
class FlatCore {
public:
    struct Pin {
        std::string name;
        bool is_input;
        std::size_t bits;
    };
    /// A bit of a wire that the Verilog names.
    struct Name {
        const std::string* wire;
        const Bits* bits;
        std::size_t index;
    };
    struct Net {
        const Cell* driver = nullptr;
        std::vector<const Cell*> readers;
        std::vector<Name> names;
        bool is_pin = false;
    };

    FlatCore(const std::string& json, const std::string& top);
    FlatCore(const FlatCore&) = delete;
    FlatCore& operator=(const FlatCore&) = delete;

    const std::vector<Pin>& pins() const { return pins_; }
    const std::map<std::string, Cell>& cells() const { return cells_; }
    const Net& net(std::size_t bit) const { return nets_.at(bit); }
    /// Whether all state changes at the rising edge of clk_i, as the proofs assume.
    bool has_one_clock() const { return has_one_clock_; }

private:
    void connect();

    std::vector<Pin> pins_;
    std::map<std::string, Cell> cells_;
    std::map<std::string, Bits> wires_;
    std::map<std::size_t, Net> nets_;
    bool has_one_clock_ = true;
};

} // namespace oddcore::mutation
