#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/operation.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"
#include "oddcore/random/bin_name.hpp"

#include <bitset>

namespace oddcore::attowpu {
namespace {

/// A bin whose name starts with `start` and has `part` needs a command from each item of `needs`.
/// Spaces part the items, and `|` the choices in one. They are of the unit that the bin names,
/// unless they name their own. `*` at the end stands for anything.
struct Rule {
    std::string_view start;
    std::string_view part;
    std::string_view needs;
};

// clang-format off
constexpr auto rules = std::to_array<Rule>({
    {"alu", "", "temp.TMP_WR"}, {"fpu", "", "temp.TMP_WR"}, {"shift", "", "temp.TMP_WR"},
    {"rounding", "", "temp.TMP_WR"},
    {"angle near", "", "fpu.FSIN|fpu.FTAN"},
    {"power", "", "fpu.FPOW temp.TMP_WR"},
    {"cancellation", "", "fpu.FADD|fpu.FSUB temp.TMP_WR"},
    {"fetch of the last", "", "apc.APC_W"}, {"fetch past", "", "apc.APC_W"},
    {"fetch around", "", "apc.APC_W"}, {"halt in the last", "", "apc.APC_W"},
    {"jump", "high block", "apc.APC_W"},
    {"fetch of a byte", "", "attocode.AM_AD attocode.AM_W*"},
    {"stall", "product", "alu.MUL*|alu.SMUL*"},
    {"stall", "float", "fpu.F*"},
    {"stall", "attocode write", "attocode.AM_AD attocode.AM_W*"},
    {"stall", "memory write", "memory_a.M_WR|memory_a.M_WN|memory_b.M_WR|memory_b.M_WN"},
    {"stall", "memory read", "memory_a.M_OD|memory_b.M_OD"},
    {"stall", "text clear", "text.TX_CLR"},
    {"stall", "LCD write", "lcd.LCD_W*"},
    {"stall", "queue", "queue.SQ_R"}, {"stall", "stores", "queue.SQ_I"},
    {"stall", "timer", "timers.TI_TR* timers.TI_AF*"},
    {"queue", "", "SQ_R"}, {"queue stores", "", "SQ_I"},
    {"cells", "read", "AM_OD|RG_OD*|SQ_OD*|TX_OD|LCD_DO"},
    {"cells", "while output", "AM_OD|RG_OD*|SQ_OD*|TX_OD|LCD_DO"},
    {"cells", "written", "AM_W*|RG_WR*|RG_WN*|RG_WP*|SQ_WR*|TX_W*|LCD_W*"},
    {"cells", "read back", "AM_W*|RG_WR*|RG_WN*|RG_WP*|SQ_WR*|TX_W*|LCD_W*"},
    {"cells", "below", "AM_PR|RG_PR|SQ_PR|TX_PR|LCD_PR"},
    {"cells", "above", "AM_NX|RG_NX|SQ_NX|TX_NX|LCD_NX"},
    {"cells", "", "AM_AD|RG_AD|SQ_AD|TX_ADR|LCD_AD"},
    {"lcd", "double", "LCD_DB"}, {"lcd", "swapped", "LCD_BS"},
    {"lcd", "written", "LCD_W*"}, {"lcd", "read", "LCD_DO"}, {"lcd", "cleared", "LCD_CLR"},
    {"memory", "", "M_WRL"}, {"memory", "reads", "M_OD"}, {"memory", "empty", "M_OD"},
    {"memory", "read back", "M_OD M_WR|M_WN|M_WP"}, {"memory", "writ", "M_WR|M_WN|M_WP"},
    {"memory", "read-only", "M_WR|M_WN|M_WP"}, {"memory", "2^32", "M_WRH"},
    {"memory", "s 1 ", "M_CL|M_8"}, {"memory", "s 2 ", "M_CL|M_16"},
    {"memory", "s 3 ", "M_CL|M_24"}, {"memory", "s 4 ", "M_CL|M_32"},
    {"memory", "carries", "M_NX|M_WN"}, {"memory", "borrows", "M_PR|M_WP"},
    {"timer of", "", "timers.TI_ORT"},
    {"timer", "overflow", "timers.TI_TR* timers.TI_AF* timers.TI_TF*"},
    {"speaker", "", "*"},
    {"input letter", "", "IN_RK|IN_SK"}, {"input numeric", "", "IN_RN|IN_SN"},
    {"input keys", "", "IN_RK|IN_SK|IN_RN|IN_SN"}, {"input switches", "", "IN_R0|IN_R1|IN_R2|IN_R3"},
});
// clang-format on

std::vector<std::string_view> parts_of(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t at = 0; at < text.size(); at += parts.back().size() + 1) {
        parts.push_back(text.substr(at, text.find(separator, at) - at));
    }
    return parts;
}

class Reach {
public:
    explicit Reach(const Limits& limits) : limits_(limits) {
        const std::bitset<unit_kinds.size()> present = present_units(limits.config);
        for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
            for (Operation operation{unit, 0}; operation.code < 1U << operation.kind().code_bits;
                 ++operation.code) {
                const bool is_allowed = limits.allows(operation.index());
                addressed_[unit] = addressed_[unit] || is_allowed;
                if (is_allowed && present[unit]) {
                    usable_.push_back(operation);
                    drivers_[unit] = drivers_[unit] || operation.starts_output();
                }
            }
        }
    }

    bool operator()(std::string_view bin) const {
        const BinName name(bin);
        const std::string_view unit = unit_in(name);
        if (name.ends("absent")) {
            return addressed_[address_of(unit)] &&
                   limits_.admits("units." + std::string(unit), std::uint64_t{0});
        }
        const auto is_met = [&](const Rule& rule) {
            return !name.starts(rule.start) || !name.has(rule.part) ||
                   std::ranges::all_of(parts_of(rule.needs, ' '), [&](std::string_view item) {
                       return has_one_of(item, unit);
                   });
        };
        return has_named_commands(name, unit) && std::ranges::all_of(rules, is_met) &&
               has_drivers(name, unit) && fits_memories(name, unit) && fits_inputs(name);
    }

private:
    static std::size_t address_of(std::string_view unit) {
        return std::ranges::find(unit_kinds, unit, &UnitKind::name) - unit_kinds.begin();
    }

    static std::string_view unit_in(const BinName& name) {
        for (const std::string_view word : name.words()) {
            if (address_of(word) < unit_kinds.size() && !name.starts("stall") &&
                !name.starts("jump") && !name.starts("fetch")) {
                return word;
            }
        }
        return "";
    }

    bool has_one_of(std::string_view choices, std::string_view unit) const {
        return std::ranges::any_of(parts_of(choices, '|'), [&](std::string_view choice) {
            const std::size_t dot = choice.find('.');
            const std::string_view owner =
                dot == std::string_view::npos ? unit : choice.substr(0, dot);
            const std::string_view command = choice.substr(dot + 1);
            return std::ranges::any_of(usable_, [&](Operation operation) {
                return (owner.empty() || operation.kind().name == owner) &&
                       (command.ends_with('*')
                            ? operation.name().starts_with(command.substr(0, command.size() - 1))
                            : operation.name() == command);
            });
        });
    }

    bool has_named_commands(const BinName& name, std::string_view unit) const {
        if (name.starts("command")) {
            const std::string title = std::string(unit) + " " + std::string(name.word(2));
            return std::ranges::count(usable_, title, &Operation::title) != 0;
        }
        if (name.starts("timer") && name.has("under")) {
            return has_one_of(std::string(name.words().back()) + std::string(name.word(1)),
                              "timers");
        }
        const auto is_command = [](std::string_view word) {
            return std::ranges::any_of(unit_kinds, [&](const UnitKind& kind) {
                return std::ranges::count(kind.commands, word) != 0;
            });
        };
        return (unit.empty() || has_one_of("*", unit)) &&
               std::ranges::all_of(name.words(), [&](std::string_view word) {
                   return !is_command(word) || has_one_of(word, unit);
               });
    }

    bool has_drivers(const BinName& name, std::string_view unit) const {
        if (name.starts("bus with")) {
            return drivers_.count() >= name.last_number();
        }
        if (name.has("drives") || name.has("its output on")) {
            return drivers_[address_of(unit)] && drivers_.count() > (name.has("another") ? 1U : 0U);
        }
        return drivers_.any() || !name.has("by a driver");
    }

    bool fits_data_memory(const BinName& name, const std::string& key) const {
        if (name.has("read-only") && limits_.pins(keys::b_file)) {
            return !memory_b_is_writable(limits_.config);
        }
        if (!limits_.pins(key)) {
            return true;
        }
        const std::uint64_t size = limits_.config.number(key);
        const std::uint64_t width = parse_digits(name.word(3), 10).value_or(1);
        const std::initializer_list<std::pair<std::string_view, bool>> needs{
            {"empty", size == 0},
            {"above 1M", size > 1U << 20U},
            {"read-only", size > 0 && size <= 4096}, // no larger file is made
            {"across", size % width != 0},
            {"at the end", size > 0 && size % width == 0},
            {"inside", size > width},
            {"read back", size > width}};
        return std::ranges::all_of(
            needs, [&](const auto& need) { return need.second || !name.has(need.first); });
    }

    bool fits_memories(const BinName& name, std::string_view unit) const {
        if (name.starts("memory")) {
            return fits_data_memory(name, unit == "memory_a" ? "memory.a" : "memory.b");
        }
        const std::uint64_t attocode = limits_.number_or("memory.attocode", max_attocode_bytes);
        if (name.has("block")) {
            return attocode > 1U << jump_wires.count;
        }
        const bool goes_beyond = name.has("past the attocode") || name.has("out of the attocode") ||
                                 (unit == "attocode" && name.ends("outside"));
        return !goes_beyond || limits_.number_or("memory.attocode", 0) < max_attocode_bytes;
    }

    bool fits_inputs(const BinName& name) const {
        if (name.starts("timer of") && name.has("from 1000")) {
            return limits_.number_or(keys::clock_hz, 0) <
                   80'000; // a second within the longest program
        }
        if (!name.starts("input")) {
            return true;
        }
        if (name.has("wires") &&
            !limits_.admits(keys::byte_mode, std::uint64_t{name.has("on 8") ? 1U : 0U})) {
            return false;
        }
        const bool has_events = !limits_.pins("input.events");
        return name.has("event") ? has_events
                                 : has_events || !limits_.pins("input.keys") || name.has("none");
    }

    const Limits& limits_;
    std::vector<Operation> usable_; ///< Allowed, and of a unit that may be there.
    std::bitset<unit_kinds.size()> addressed_;
    std::bitset<unit_kinds.size()> drivers_;
};

} // namespace

BinFilter bins_within(const Limits& limits) {
    return Reach(limits);
}

} // namespace oddcore::attowpu
