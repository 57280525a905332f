#include "oddcore/board/letters/support.hpp"

#include "oddcore/board/support.hpp"
#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/systemc/letters/core.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::letters {
namespace {

class LettersOnBoard : public board::BoardEngine {
public:
    LettersOnBoard(board::Link link, const board::RunPlan& plan)
        : BoardEngine(std::move(link), plan, {.outputs = 0b1}) {}

private:
    static constexpr std::size_t last_address_offset = 6;

    Setup prepare(const Image& image, const Config& config) override {
        return {{start_of(config)}, {{cell_shape, {0x20}, cells_at_reset(image, config)}}};
    }

    void receive(unsigned /*channel*/, ByteSpan letters) override {
        for (const Letter letter : letters) {
            progress().output += name_of(letter);
        }
    }

    nlohmann::ordered_json read_state() override {
        const Bytes page = link().read(board::registers_address, last_address_offset);
        return state_json({{0, page[1], page[2], page[3], page[4]}, page[0], Relation{page[5]}});
    }

    Fault read_fault(std::uint8_t code) override {
        const Letter ip = link().read(board::registers_address + last_address_offset, 1).front();
        const Bytes cells = memory(0);
        return describe_fault({.ip = ip,
                               .opcode = cells.at(ip),
                               .first = cells[plus(ip, 1)],
                               .second = cells[plus(ip, 2)],
                               .fault = FaultCode{code}});
    }
};

} // namespace

const BoardSupport board_support{
    .machine_code = 4,
    .make_engine = board::engine_maker<LettersOnBoard>,
};

} // namespace oddcore::letters
