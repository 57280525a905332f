#include "oddcore/mutation/wording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <span>
#include <tuple>

namespace oddcore::mutation {
namespace {

using BitSpan = std::span<const std::size_t>;

std::string_view operator_of(std::string_view type) {
    static const std::map<std::string_view, std::string_view> operators{
        {"$add", "+"},        {"$sub", "-"},       {"$mul", "*"},         {"$and", "&"},
        {"$or", "|"},         {"$xor", "^"},       {"$eq", "=="},         {"$ne", "!="},
        {"$lt", "<"},         {"$le", "<="},       {"$gt", ">"},          {"$ge", ">="},
        {"$shl", "<<"},       {"$shr", ">>"},      {"$sshr", ">>>"},      {"$shift", ">>"},
        {"$logic_and", "&&"}, {"$logic_or", "||"}, {"$logic_not", "!"},   {"$not", "~"},
        {"$neg", "-"},        {"$reduce_or", "|"}, {"$reduce_bool", "|"}, {"$reduce_and", "&"},
        {"$reduce_xor", "^"}};
    const auto found = operators.find(type);
    return found != operators.end() ? found->second : type;
}

std::size_t common_length(BitSpan left, BitSpan right) {
    return static_cast<std::size_t>(std::ranges::mismatch(left, right).in1 - left.begin());
}

std::string part_select(std::size_t first, std::size_t length, std::size_t width) {
    return length == width ? ""
           : length == 1   ? fmt::format("[{}]", first)
                           : fmt::format("[{}:{}]", first + length - 1, first);
}

/// Names things as they are seen from one instance.
class Speller {
public:
    Speller(const FlatCore& core, const Cell& cell) : core_(core), instance_(cell.instance) {}

    std::string signal(BitSpan bits, int depth) const {
        std::vector<std::string> parts;
        while (!bits.empty()) {
            parts.push_back(take_part(bits, depth));
        }
        return parts.size() == 1
                   ? parts.front()
                   : fmt::format("{{{}}}", fmt::join(parts.rbegin(), parts.rend(), ", "));
    }

    std::string expression(const Cell& cell, int depth) const {
        const auto port = [&](const char* name) { return signal(cell.ports.at(name), depth); };
        if (cell.ports.contains("D")) {
            return port("Q") + " <= " + port("D");
        }
        if (cell.ports.contains("DATA") && cell.ports.contains("ADDR")) {
            return "memory[" + port("ADDR") + (cell.output.empty() ? "] <= " + port("DATA") : "]");
        }
        if (cell.type == "$mux") {
            return port("S") + " ? " + port("B") + " : " + port("A");
        }
        if (cell.type == "$pmux" || !cell.ports.contains("A")) {
            return cell.type == "$pmux" ? "a case" : cell.type;
        }
        return cell.ports.contains("B")
                   ? fmt::format("{} {} {}", port("A"), operator_of(cell.type), port("B"))
                   : fmt::format("{}{}", operator_of(cell.type), port("A"));
    }

    /// The name that is in this instance, covers most of the bits, and is a register's or short.
    const FlatCore::Name* best_name(BitSpan bits) const {
        const std::vector<FlatCore::Name>& names = core_.net(bits.front()).names;
        const auto best = std::ranges::max_element(names, {}, [&](const FlatCore::Name& name) {
            const std::string& wire = *name.wire;
            const std::size_t length = common_length(bits, BitSpan(*name.bits).subspan(name.index));
            return std::tuple(is_local(wire), length, length == name.bits->size(),
                              wire.ends_with("_q"), SIZE_MAX - wire.size());
        });
        return best != names.end() ? &*best : nullptr;
    }

private:
    bool is_local(const std::string& wire) const {
        return wire.starts_with(instance_) && wire.find('.', instance_.size()) == std::string::npos;
    }

    /// The lowest bits that have one name, are one cell's, or are constant.
    std::string take_part(BitSpan& bits, int depth) const {
        const BitSpan all = bits;
        if (is_constant(all.front())) {
            std::uint64_t value = 0;
            std::size_t length = 0;
            for (; length < std::min<std::size_t>(all.size(), 64) && is_constant(all[length]);
                 ++length) {
                value |= std::uint64_t{all[length]} << length;
            }
            bits = all.subspan(length);
            return fmt::format("{}'h{:x}", length, value);
        }
        if (const FlatCore::Name* name = best_name(all)) {
            const std::size_t length =
                common_length(all, BitSpan(*name->bits).subspan(name->index));
            bits = all.subspan(length);
            return name->wire->substr(is_local(*name->wire) ? instance_.size() : 0) +
                   part_select(name->index, length, name->bits->size());
        }
        const Cell* driver = core_.net(all.front()).driver;
        const BitSpan result = driver != nullptr ? driver->ports.at(driver->output) : all.first(1);
        const std::size_t first = std::ranges::find(result, all.front()) - result.begin();
        const std::size_t length = common_length(all, result.subspan(first));
        bits = all.subspan(length);
        return driver == nullptr || depth == 0 ? "..."
                                               : "(" + expression(*driver, depth - 1) + ")" +
                                                     part_select(first, length, result.size());
    }

    const FlatCore& core_;
    const std::string& instance_;
};

/// The cell itself or the nearest one after it that is `wanted`, or else the cell.
template <class Test>
const Cell& nearest_fed(const FlatCore& core, const Cell& start, const Test& wanted) {
    std::vector<const Cell*> queue{&start};
    std::set<const Cell*> seen{&start};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        const Cell& cell = *queue[i];
        if (wanted(cell)) {
            return cell;
        }
        for (const std::size_t bit : cell.output.empty() ? Bits() : cell.ports.at(cell.output)) {
            std::ranges::copy_if(core.net(bit).readers, std::back_inserter(queue),
                                 [&](const Cell* reader) { return seen.insert(reader).second; });
        }
    }
    return start;
}

std::string clipped(const std::string& text) {
    constexpr std::size_t most = 90;
    return text.size() > most ? text.substr(0, most - 3) + "..." : text;
}

std::string role_of(const Cell& cell, const std::string& port) {
    if (port == cell.output) {
        return port == "Q" ? "the register" : "the result";
    }
    if (cell.type == "$mux" || cell.type == "$pmux") {
        return port == "S"   ? "the condition"
               : port == "B" ? "the value if true"
                             : "the value otherwise";
    }
    if (port == "A" || port == "B") {
        return !cell.ports.contains("B") ? "the operand"
               : port == "A"             ? "the left operand"
                                         : "the right operand";
    }
    return port == "D" ? "the next value" : "the port " + port;
}

/// The arms of a case lie side by side in one port.
std::string bit_in_words(const Speller& speller, const Cell& cell, const std::string& port,
                         std::size_t bit) {
    const auto arm = [&](std::size_t index) {
        return clipped(speller.signal(BitSpan(cell.ports.at("S")).subspan(index, 1), 2));
    };
    if (cell.type == "$pmux" && port == "S") {
        return "the condition " + arm(bit);
    }
    const Bits& bits = cell.ports.at(port);
    const std::string name =
        port == cell.output
            ? ""
            : " (" + clipped(speller.signal(BitSpan(bits).subspan(bit, 1), 0)) + ")";
    const std::string shown = name == " (...)" ? "" : name;
    if (cell.type == "$pmux" && port == "B") {
        const std::size_t width = cell.ports.at("Y").size();
        return fmt::format("bit {}{} of the value for {}", bit % width, shown, arm(bit / width));
    }
    return bits.size() == 1 ? role_of(cell, port) + shown
                            : fmt::format("bit {}{} of {}", bit, shown, role_of(cell, port));
}

} // namespace

std::string expression_of(const FlatCore& core, const Cell& cell, int depth) {
    return Speller(core, cell).expression(cell, depth);
}

std::string signal_fed_by(const FlatCore& core, const Cell& cell) {
    const auto name_of = [&](const Cell& other) {
        return other.output.empty() ? nullptr
                                    : Speller(core, cell).best_name(other.ports.at(other.output));
    };
    const FlatCore::Name* name = name_of(
        nearest_fed(core, cell, [&](const Cell& other) { return name_of(other) != nullptr; }));
    return name != nullptr ? *name->wire : cell.instance + "memory";
}

Place place_of(const FlatCore& core, const Cell& cell) {
    return nearest_fed(core, cell, [](const Cell& other) { return other.place.line != 0; }).place;
}

std::string change_in_words(const FlatCore& core, const Cell& cell, const Change& change) {
    const Speller speller(core, cell);
    std::string effect = "inverted";
    if (change.mode.starts_with("const")) {
        effect = fmt::format("stuck at {}", change.mode.back());
    } else if (change.mode.starts_with("cnot")) {
        effect += fmt::format(" while {} is {}",
                              bit_in_words(speller, cell, change.port, change.control_bit),
                              change.mode.back());
    }
    return fmt::format("{} is {}, in `{}`, which feeds {}",
                       bit_in_words(speller, cell, change.port, change.bit), effect,
                       clipped(speller.expression(cell, 1)), signal_fed_by(core, cell));
}

} // namespace oddcore::mutation
