#include "oddcore/board/odra/support.hpp"

#include "oddcore/board/support.hpp"
#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/run/board_settings.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"
#include "oddcore/systemc/odra/state.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

namespace oddcore::odra {
namespace {

constexpr std::array<board::Location, 2> memory_places{{{0x20}, {0x20, memory_words}}};

// The channels are the printer, the keyboard, and then the punches and the readers in their order.
constexpr unsigned first_punch_channel = 2;
constexpr unsigned first_reader_channel = 4;

std::uint64_t clocks_per_word_time(const Hardware& hardware, const Config& config) {
    const double clocks =
        std::round(static_cast<double>(config.number(board::clock_key)) * hardware.seconds(1));
    if (clocks > UINT16_MAX) {
        throw Error(fmt::format("the board cannot keep the pace of drum.rpm = {}: a word time "
                                "would take {} clocks, and it counts up to {}",
                                hardware.rpm, clocks, UINT16_MAX));
    }
    return static_cast<std::uint64_t>(clocks);
}

Bytes settings_page(const Hardware& hardware, Address start, std::uint64_t clocks_per_word) {
    const Timing& timing = hardware.timing;
    Bytes page;
    for (const auto& [value, size] : std::initializer_list<std::pair<std::uint64_t, std::size_t>>{
             {(hardware.ferrite ? 1 : 0) + (hardware.umcs ? 2 : 0), 1},
             {hardware.interleave, 1},
             {start, 2},
             {hardware.protect, 2},
             {timing.shift_place, 1},
             {timing.long_divide_place, 1},
             {timing.multiply, 1},
             {timing.divide, 1},
             {timing.float_add, 1},
             {timing.float_multiply, 1},
             {timing.float_divide, 1},
             {timing.reader_period, 2},
             {timing.punch_period, 2},
             {timing.teleprinter_period, 2},
             {hardware.keys, 5},
             {clocks_per_word, 2}}) {
        board::append_number(page, value, size);
    }
    return page;
}

/// As much of a WY's record as a punch's recorder looks at.
Retire punching(std::uint8_t device, std::uint8_t row) {
    const unsigned tpg = device % 8U << 6U | (device < 8 ? 026U : 066U);
    return {
        .insn = Fields{.tpg = static_cast<std::uint16_t>(tpg)}.word(), .io = 1, .io_value = row};
}

class OdraOnBoard : public board::BoardEngine {
public:
    OdraOnBoard(board::Link link, const board::RunPlan& plan)
        : BoardEngine(std::move(link), plan, {.outputs = 0b0000'1101, .inputs = 0b1111'0010}) {}

private:
    /// B1 to B6 come after A.
    enum Register : std::size_t { a, m = 7, flags, next, last_address, last_word, time, count };
    struct Tape {
        Bytes rows;
        std::size_t position = 0;
    };

    Setup prepare(const Image& image, const Config& config) override {
        hardware_ = Hardware::of(config);
        keyboard_ = {};
        printer_ = {};
        for (std::size_t i = 0; i < readers.size(); ++i) {
            tapes_[i] = {image.attachment(readers[i].key)};
        }
        return {settings_page(hardware_, start_address(image, config),
                              plan().realtime ? clocks_per_word_time(hardware_, config) : 0),
                placed(image, memories(config), memory_places)};
    }

    void receive(unsigned channel, ByteSpan codes) override {
        for (const std::uint8_t code : codes) {
            if (channel < first_punch_channel) {
                print_code(printer_, code % 32U, progress().output);
            } else {
                progress().retire(punching(punches.at(channel - first_punch_channel).number, code),
                                  false);
            }
        }
    }

    Supply supply(unsigned channel, std::size_t room) override {
        if (channel == console_input) {
            return type_ahead(room);
        }
        Tape& tape = tapes_.at(channel - first_reader_channel);
        const ByteSpan left = ByteSpan(tape.rows).subspan(tape.position);
        const ByteSpan part = left.first(std::min(room, left.size()));
        tape.position += part.size();
        return {{part.begin(), part.end()}, part.size() == left.size()};
    }

    Supply type_ahead(std::size_t room) {
        for (Bytes codes;; codes.push_back(keyboard_.take())) {
            const Keyboard::Status status = keyboard_.look(input(), progress().input_position);
            if (status != Keyboard::Status::has_code || codes.size() == room) {
                return {codes, status == Keyboard::Status::ended};
            }
        }
    }

    std::array<Word, count> read_registers() {
        const Bytes page = link().read(board::registers_address, 8 * count);
        std::array<Word, count> values{};
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = board::number_at(page, 8 * i, 8);
        }
        return values;
    }

    nlohmann::ordered_json read_state() override {
        const auto values = read_registers();
        Registers registers{.a = values[a],
                            .m = values[m],
                            .exponent = static_cast<std::uint8_t>(values[flags] >> 4U),
                            .flags = static_cast<std::uint8_t>(values[flags] % 16),
                            .next = static_cast<Address>(values[next])};
        for (std::size_t b = 1; b < registers.short_b.size(); ++b) {
            registers.short_b[b] = static_cast<std::uint16_t>(values[b]);
        }
        const Tally tally{.word_times = values[time],
                          .stop_n = has_halted() ? Fields::of(values[last_word]).n : Address{0}};
        nlohmann::ordered_json state = state_json(registers, tally, hardware_);
        // A board does not count these.
        state.erase("drum_wait");
        state.erase("device_wait");
        return state;
    }

    Fault read_fault(std::uint8_t code) override {
        const auto values = read_registers();
        return describe_fault({.insn = values[last_word],
                               .address = static_cast<Address>(values[last_address]),
                               .stop = StopCode{code}});
    }

    Hardware hardware_;
    Keyboard keyboard_;
    Teleprinter printer_;
    std::array<Tape, readers.size()> tapes_;
};

} // namespace

const BoardSupport board_support{
    .machine_code = 3,
    .make_engine = board::engine_maker<OdraOnBoard>,
    .artifacts = {punches[0].option, punches[1].option},
};

} // namespace oddcore::odra
