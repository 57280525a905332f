#include "oddcore/systemc/odra/core.hpp"

#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/systemc/odra/instruction.hpp"

#include <numeric>

namespace oddcore::odra {
namespace {

/// Adds the instructions that need the whole bus.
class BusInstruction : public Instruction<Bus> {
public:
    using Instruction::Instruction;

    void execute_on_bus(const Hardware& hardware) {
        switch (action_->form) {
        case Form::input: read_device(); break;
        case Form::output: write_device(); break;
        case Form::read_keys:
            registers_.a = store_.keys() & word_mask;
            registers_.set_flags_by_a();
            break;
        case Form::drum_to_ferrite: transfer_block(true, hardware.interleave); break;
        case Form::ferrite_to_drum: transfer_block(false, hardware.interleave); break;
        case Form::jump_if_not_ready: jump_if(b() <= 2 && !store_.has_more(b())); break;
        case Form::stop: record_.stop = StopCode::halt; break;
        default: break;
        }
    }

private:
    [[gnu::noinline]] void transfer_block(bool to_ferrite, unsigned interleave);
    void read_device();
    void write_device();
};

void BusInstruction::transfer_block(bool to_ferrite, unsigned interleave) {
    std::vector<unsigned> offsets(Fields::of(b_register()).n % track_words + 1);
    std::iota(offsets.begin(), offsets.end(), 0U);
    std::ranges::sort(offsets, {},
                      [&](unsigned offset) { return offset * interleave % track_words; });
    const unsigned track = n() / track_words * track_words;
    const unsigned drum_track = is_on_ferrite(track) ? track - ferrite_start + memory_words : track;
    const unsigned ferrite_track = ferrite_start + (t() % 2 == 1 ? 0 : track_words);
    for (const unsigned offset : offsets) {
        if (offset != 0) {
            store_.pass(1);
            store_.report(completed_record());
        }
        const unsigned zone = (n() + offset) % track_words;
        const auto on_drum = static_cast<Place>(drum_track + zone);
        const auto on_ferrite = static_cast<Place>(ferrite_track + zone);
        write(to_ferrite ? on_ferrite : on_drum, store_.read(to_ferrite ? on_drum : on_ferrite));
        end_operand_search();
    }
}

void BusInstruction::read_device() {
    const std::uint8_t device = device_of(tpg());
    const std::optional<std::uint8_t> code = store_.receive(device);
    if (!code) {
        record_.stop = StopCode::nothing_to_read;
        return;
    }
    const Word mask = (1U << channels_of(device)) - 1;
    record_.io = 1;
    record_.io_value = static_cast<std::uint8_t>(*code & mask);
    registers_.a = (registers_.a & ~mask) | record_.io_value;
    registers_.set_flags_by_a();
}

void BusInstruction::write_device() {
    const std::uint8_t device = device_of(tpg());
    record_.io = 1;
    record_.io_value = static_cast<std::uint8_t>(registers_.a >> (word_bits - channels_of(device)));
    store_.send(device, record_.io_value);
    registers_.set_flags_by_a();
}

} // namespace

void Core::reset(const Hardware& hardware, Address start) {
    hardware_ = hardware;
    actions_ = &actions_of(hardware);
    registers_ = {.next = start};
    sent_to_r_.reset();
}

[[gnu::flatten]] const Retire& Core::step() {
    BusInstruction instruction(bus_, *actions_, hardware_.timing, registers_, sent_to_r_);
    if (!instruction.execute()) {
        instruction.execute_on_bus(hardware_);
    }
    return record_ = instruction.finish();
}

void Core::write_register(std::string_view name, std::uint64_t value) {
    const Address next = registers_.next;
    registers_.write(name, value);
    if (registers_.next != next) {
        sent_to_r_.reset(); // or else it would run in place of the word at that address
    }
}

void Core::archive(Archive archive) {
    registers_.archive(archive);
    archive.number("sent_to_r", sent_to_r_, word_mask);
}

} // namespace oddcore::odra
