#include "oddcore/board/km/support.hpp"

#include "oddcore/board/support.hpp"
#include "oddcore/isa/km/retire.hpp"
#include "oddcore/systemc/km/state.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::km {
namespace {

constexpr std::array<board::Location, 3> segment_places{{{0x20}, {0x30}, {0x40}}};

class KmOnBoard : public board::BoardEngine {
public:
    KmOnBoard(board::Link link, const board::RunPlan& plan)
        : BoardEngine(std::move(link), plan, {.outputs = 0b01, .inputs = 0b10}) {}

private:
    /// The others are at their register codes.
    enum Register : std::size_t { ip, flags = 7, fault_address, register_count };

    Setup prepare(const Image& image, const Config& config) override {
        const std::string& suffix = config.text(outd_suffix_key);
        Bytes settings;
        board::append_number(settings, read_little_endian(as_bytes(suffix)), 8);
        board::append_number(settings, suffix.size(), 1);
        return {settings, placed(image, memories(config), segment_places)};
    }

    std::array<std::uint32_t, register_count> read_registers() {
        const Bytes page = link().read(board::registers_address, 4 * register_count);
        std::array<std::uint32_t, register_count> values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = static_cast<std::uint32_t>(board::number_at(page, 4 * i, 4));
        }
        return values;
    }

    nlohmann::ordered_json read_state() override {
        const auto values = read_registers();
        State state{.ip = values[ip], .flags = static_cast<std::uint8_t>(values[flags])};
        for (std::uint8_t code = 1; is_register(code); ++code) {
            state.registers[code] = values[code];
        }
        return state_json(state);
    }

    Fault read_fault(std::uint8_t code) override {
        const auto values = read_registers();
        Retire record{
            .ip = values[ip], .fault_addr = values[fault_address], .fault = FaultCode{code}};
        if (record.fault == FaultCode::unknown_opcode || record.fault == FaultCode::bad_register) {
            constexpr std::size_t opcode_and_registers = 3;
            record.insn = read_little_endian(link().read(
                segment_places[index_of(Space::code)] + record.ip, opcode_and_registers));
        }
        Fault fault = describe_fault(record, 0);
        fault.came_from.reset();    // a board does not keep it
        fault.blames_input = false; // nor how far it has read
        return fault;
    }
};

std::vector<board::Parameter> top_parameters(const Config& config) {
    const std::vector<MemoryShape> shapes = memories(config);
    return {board::size_parameter("CODE_BYTES", shapes[index_of(Space::code)]),
            board::size_parameter("DATA_BYTES", shapes[index_of(Space::data)]),
            board::size_parameter("STACK_BYTES", shapes[index_of(Space::stack)])};
}

} // namespace

const BoardSupport board_support{
    .machine_code = 1,
    .make_engine = board::engine_maker<KmOnBoard>,
    .parameters = top_parameters,
};

} // namespace oddcore::km
