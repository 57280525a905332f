#pragma once

#include "oddcore/isa/odra/teleprinter.hpp"
#include "oddcore/systemc/engine.hpp"

namespace oddcore::odra {

/// Types the console input as teleprinter codes.
class Keyboard {
public:
    enum class Status { has_code, needs_input, ended };

    /// Moves `position` past the character whose codes come next.
    Status look(const InputLog& input, std::size_t& position);
    /// After look() has said that there is one.
    std::uint8_t take() { return codes_[taken_++]; }

    void archive(Archive archive);

private:
    Teleprinter shifts_;
    Bytes codes_;
    std::size_t taken_ = 0;
};

/// Appends what a code prints, in UTF-8.
void print_code(Teleprinter& printer, std::uint8_t code, std::string& paper);

} // namespace oddcore::odra
