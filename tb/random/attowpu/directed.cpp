#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/command_maker.hpp"
#include "oddcore/random/attowpu/operands.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"

#include <fmt/format.h>

namespace oddcore::attowpu {
namespace {

constexpr std::uint32_t sign_only = 0x80000000;
constexpr std::uint32_t mixed_bits = 0x8765A5C3; ///< No shift or rotation leaves it the same.

/// DATA and TEMP: zeros, carries, overflow each way, signs, and equal, less and greater.
constexpr auto integer_corners = std::to_array<OperandPair>({{0, 0},
                                                             {UINT32_MAX, 1},
                                                             {INT32_MAX, 1},
                                                             {sign_only, UINT32_MAX},
                                                             {1, sign_only},
                                                             {mixed_bits, 0},
                                                             {0U - 7, 2},
                                                             {mixed_bits, mixed_bits}});
constexpr auto count_corners =
    std::to_array<std::uint32_t>({0, 1, 31, 32, 33, 34, 64, 255, 256, UINT32_MAX});
/// Zeros of each sign, infinities, a NaN, a subnormal, overflow, a tie, and a plain case.
constexpr auto float_corners = std::to_array<OperandPair>({{0, sign_only},
                                                           {0x7F800000, 0xFF800000},
                                                           {0x7FC00000, 0x3F800000},
                                                           {1, 0x3F000000},
                                                           {0x7F7FFFFF, 0x7F7FFFFF},
                                                           {0x3F800000, 0x33800000},
                                                           {0xC0200000, 0x40400000}});

/// Commands that put something in a unit, each with its DATA, and the one that then shows it.
struct Scene {
    unsigned unit;
    std::array<std::pair<std::string_view, std::uint32_t>, 2> before;
    std::string_view output;
};

constexpr auto scenes = std::to_array<Scene>({
    {temp_unit, {{{"TMP_WR", mixed_bits}, {"TMP_WM", 0x0FF0F00F}}}, "TMP_OD"},
    {registers_unit, {{{"RG_AD", 1}, {"RG_WR", mixed_bits}}}, "RG_OD"},
    {memory_a_unit, {{{"M_WRL", 1}, {"M_WR", mixed_bits}}}, "M_OD"},
    {memory_b_unit, {{{"M_WRL", 1}, {"M_WR", mixed_bits}}}, "M_OD"},
    {queue_unit, {{{"SQ_AD", 1}, {"SQ_WR", mixed_bits}}}, "SQ_OD"},
    {text_unit, {{{"TX_ADR", 1}, {"TX_WR", 'x'}}}, "TX_OD"},
    {lcd_unit, {{{"LCD_AD", 1}, {"LCD_WR", mixed_bits}}}, "LCD_DO"},
    {attocode_unit, {{{"AM_AD", max_attocode_bytes - 2}}}, "AM_OA"},
    {timers_unit, {{{"TI_TF0", 0xFFF0}}}, "TI_OV0"},
});

std::vector<OperandPair> corners_of(Operation operation) {
    std::vector<OperandPair> all;
    if (operation.is({"RL", "RR", "SL", "SR"})) {
        for (const std::uint32_t count : count_corners) {
            all.push_back({mixed_bits, count});
        }
    } else if (operation.unit == fpu_unit) {
        all.assign(float_corners.begin(), float_corners.end());
    } else if (operation.unit == alu_unit) {
        all.assign(integer_corners.begin(), integer_corners.end());
    } else if (operation.data_bits() != 0 && !operation.jumps()) {
        all = {{0}, {UINT32_MAX}, {mixed_bits}};
    } else {
        all = {{}};
    }
    return all;
}

class DirectedWriter {
public:
    explicit DirectedWriter(const Limits& limits) : limits_(limits) {}

    void write(Operation operation, const OperandPair& corner) {
        const auto* scene = std::ranges::find(scenes, operation.unit, &Scene::unit);
        if (operation.calculates()) {
            run({temp_unit, code_of("TMP_WR")}, corner.temp);
        } else if (scene != scenes.end() && writer.address() == 0) {
            for (const auto& [name, data] : scene->before) {
                if (!name.empty()) {
                    run(operation_of(operation.unit, name), data);
                }
            }
        }
        if (operation.is({"APC_W"})) {
            const std::string target = writer.new_label();
            writer.data(0, 24, target).select(operation).change(Action::set, execution_bit.first);
            writer.halts(2).label(target).change(Action::clear, execution_bit.first).end_line();
        } else if (operation.starts_output()) {
            show(operation);
        } else {
            run(operation, corner.data);
            if (operation.calculates()) {
                show({out_unit, code_of("OUT_D")});
            } else if (scene != scenes.end()) {
                show(operation_of(operation.unit, scene->output));
            }
        }
    }

    LineWriter writer;

private:
    bool allows(Operation operation) const { return limits_.allows(operation.index()); }

    void run(Operation operation, std::uint32_t data = 0) {
        if (allows(operation)) {
            writer.data(data, operation.data_bits()).select(operation).pulse().end_line();
        }
    }

    /// An output that cannot be stopped would spoil the operands that follow.
    void show(Operation output) {
        const Operation stop{output.unit, code_of("STOP")};
        if (allows(output) && allows(stop)) {
            writer.read_bus();
            run(output);
            store_bus(writer, limits_.excluded);
            run(stop);
        }
    }

    const Limits& limits_;
};

/// One program, of as many corners as fit. It takes them from the front of the list.
std::optional<Trial> pack_corners(const Limits& limits, Operation operation,
                                  std::span<const OperandPair>& corners) {
    DirectedWriter directed(limits);
    LineWriter fitting;
    for (; !corners.empty(); corners = corners.subspan(1)) {
        directed.write(operation, corners.front());
        if (directed.writer.address() >= limits.number_or("memory.attocode", max_attocode_bytes)) {
            break;
        }
        fitting = directed.writer;
    }
    if (fitting.address() == 0) {
        return std::nullopt;
    }
    fitting.halts(1).end_line();
    const auto size = [&](const char* key, std::string_view image) {
        const auto file = limits.files.find(std::string(image));
        return fmt::format(
            "{}={}", key,
            std::max<std::size_t>(64, file != limits.files.end() ? file->second.size() : 0));
    };
    return Trial{.preamble = std::string(LineWriter::preamble),
                 .lines = fitting.take_lines(),
                 .settings = {fmt::format("memory.attocode={}", fitting.address()),
                              size("memory.a", keys::a_image), size("memory.b", keys::b_image),
                              "input.keys=BY7", "input.switches=1,2,3,4"},
                 .max_steps = fitting.address()};
}

} // namespace

std::vector<DirectedTrial> make_directed_trials(const Limits& limits) {
    std::vector<DirectedTrial> all;
    const std::bitset<unit_kinds.size()> present = present_units(limits.config);
    for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
        const std::size_t named = std::max<std::size_t>(unit_kinds.at(unit).commands.size(), 1);
        for (Operation operation{unit, 0}; operation.code < named && present[unit];
             ++operation.code) {
            if (!limits.allows(operation.index())) {
                continue;
            }
            std::string name = operation.title();
            std::ranges::replace(name, ' ', '.');
            const std::vector<OperandPair> corners = corners_of(operation);
            std::span<const OperandPair> left = corners;
            for (unsigned part = 1;
                 std::optional<Trial> trial = pack_corners(limits, operation, left); ++part) {
                all.push_back(
                    {part == 1 ? name : fmt::format("{}-{}", name, part), std::move(*trial)});
            }
        }
    }
    return all;
}

} // namespace oddcore::attowpu
