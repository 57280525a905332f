#pragma once

#include "oddcore/random/odra/operands.hpp"
#include "oddcore/random/odra/source.hpp"
#include "oddcore/random/randomizer.hpp"
#include "oddcore/systemc/odra/core.hpp"
#include "oddcore/systemc/odra/keyboard.hpp"

namespace oddcore::odra {

/// In word times. A program can afford few waits for a device that are longer than this.
inline constexpr unsigned long_wait = 32;

/// Runs a program while it is being written, and can take steps back. A word is open until
/// something puts, reads or writes it, and until then the program may still give it any value.
class Rehearsal : private Bus {
    /// All that a step changes, apart from the processor and the memory.
    struct Situation {
        std::uint64_t now = 0;
        std::uint64_t steps = 0;
        std::array<std::uint64_t, 16> free_at{}; ///< By device.
        std::array<std::size_t, 16> position{};  ///< In each device's input.
        std::array<unsigned, 16> long_waits{};
        Keyboard keyboard;
        bool sent_to_r = false;
        Address last_written = 0;
        unsigned closed_words = 0;
    };

public:
    struct Mark {
        Core core;
        Situation situation;
        std::size_t changes;
    };

    /// The trial has the tapes and the keyboard's input.
    Rehearsal(Random& random, const Hardware& hardware, const Trial& trial, Address start);

    const Hardware& hardware() const { return hardware_; }
    const Registers& registers() const { return core_->registers(); }
    std::uint64_t now() const override { return situation_.now; }
    std::uint64_t steps() const { return situation_.steps; }
    Address last_written() const { return situation_.last_written; }
    unsigned long_waits(std::uint8_t device) const { return situation_.long_waits.at(device); }
    unsigned open_words() const { return memory_words - situation_.closed_words; }
    bool is_open(Address address) const { return cells_.at(address).role == Role::open; }
    /// Whether the next instruction is still to be written.
    bool awaits_instruction() const { return !situation_.sent_to_r && is_open(registers().next); }
    /// The first word time from `earliest` on in which that place can be reached.
    std::uint64_t arrival(Place place, std::uint64_t earliest) const;

    /// A word that is not open stays as it is.
    void put(const Placed& placed);
    const Retire& step();

    Mark mark() const { return {*core_, situation_, changes_.size()}; }
    void go_back(const Mark& mark);

    /// What the source must hold, in the order in which it was first needed.
    std::vector<Placed> words() const;

private:
    enum class Role : std::uint8_t { open, blank, datum, instruction };
    struct Cell {
        Word value = 0;
        Word initial = 0;
        Role role = Role::open;
    };

    void change(Place place, const Cell& cell);
    void use_device(std::uint8_t device);

    void pass(unsigned word_times) override { situation_.now += word_times; }
    Word read(Place place) override;
    bool write(Place place, Word word) override;
    std::optional<std::uint8_t> receive(std::uint8_t device) override;
    bool has_more(std::uint8_t device) override;
    void send(std::uint8_t device, std::uint8_t /*code*/) override { use_device(device); }
    Word keys() override { return hardware_.keys; }
    void report(const Retire& /*record*/) override { ++words_moved_; }

    Random& random_;
    Hardware hardware_;
    InputLog input_;
    std::array<std::string, 16> tapes_;
    std::optional<Core> core_;
    Situation situation_;
    std::vector<Cell> cells_;
    std::vector<std::pair<Place, Cell>> changes_; ///< Each with what was there before.
    unsigned words_moved_ = 0;                    ///< In this step.
};

} // namespace oddcore::odra
