#pragma once

#include "oddcore/isa/odra/word.hpp"

#include <string>
#include <string_view>

namespace oddcore::odra {

/// What a tape of blocks holds, and how it ends.
struct TapeContents {
    enum class End { checksum, wrong_checksum, blank_tape };

    Loadable program;
    End end = End::checksum;
};

/// One way to punch blocks of words, with a row of the tape to a byte.
class TapeLayout {
public:
    virtual ~TapeLayout() = default;

    virtual std::string punch(const Loadable& program) const = 0;
    /// Throws Error, naming `file`, the row and the cause, for a tape that cannot be read to its
    /// end. A wrong checksum is no such case: it shows in the result.
    virtual TapeContents read(std::string_view rows, std::string_view file) const = 0;
};

/// These two are oddcore's own. They stand in for the real PIĄTKOWY and THETA layouts.
const TapeLayout& five_channel_layout();
const TapeLayout& eight_channel_layout();

/// The blocks of a tape. Throws Error for a wrong checksum too.
Loadable load_tape(const TapeLayout& layout, std::string_view rows, std::string_view file);

} // namespace oddcore::odra
