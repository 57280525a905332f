#pragma once

#include <systemc>

#include <array>
#include <cstdint>
#include <string_view>

/// On the pins Z is 0, and A to Y are 1 to 25. Verilator gives such ports this type.
using Letter = std::uint32_t;
inline constexpr std::string_view alphabet = "ZABCDEFGHIJKLMNOPQRSTUVWXY";

/// 26 cells that accept every request at once, and answer a read in the next clock.
class LetterMemory : public sc_core::sc_module {
public:
    sc_core::sc_in<bool> clock, request, write;
    sc_core::sc_in<Letter> address, write_data;
    sc_core::sc_out<Letter> read_data;
    sc_core::sc_out<bool> ready;

    /// The program loads at A. Anything in it but capital letters is skipped.
    LetterMemory(const sc_core::sc_module_name& name, std::string_view program) : sc_module(name) {
        std::size_t next = 1;
        for (const char c : program) {
            if (const std::size_t letter = alphabet.find(c); letter != std::string_view::npos) {
                cells_.at(next++) = static_cast<Letter>(letter);
            }
        }
        ready.initialize(true);
        SC_HAS_PROCESS(LetterMemory);
        SC_METHOD(tick);
        sensitive << clock.pos();
        dont_initialize();
    }

private:
    void tick() {
        if (request && write) {
            cells_.at(address) = write_data;
        } else if (request) {
            read_data = cells_.at(address);
        }
    }

    std::array<Letter, alphabet.size()> cells_{};
};

/// Passes each letter on as a character, and zeros once the core has stopped. While the receiver
/// is behind, it keeps the core waiting.
class LetterConsole : public sc_core::sc_module {
public:
    sc_core::sc_in<bool> clock, valid, stopped;
    sc_core::sc_in<Letter> data;
    sc_core::sc_out<bool> ready;
    sc_core::sc_fifo_out<char> characters;

    explicit LetterConsole(const sc_core::sc_module_name& name) : sc_module(name) {
        SC_HAS_PROCESS(LetterConsole);
        SC_METHOD(tick);
        sensitive << clock.pos();
        dont_initialize();
    }

private:
    void tick() {
        if (ready && (valid || stopped)) {
            characters.nb_write(valid ? alphabet.at(data) : '\0');
        }
        ready = characters.num_free() > 0;
    }
};
