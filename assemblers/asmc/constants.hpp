#pragma once

#include "oddcore/assemblers/asmc/statement.hpp"

#include <vector>

namespace oddcore::asmc {

/// One definition of a DS statement.
struct Constant {
    std::vector<odra::Word> words;
    std::size_t zeros = 0; ///< That follow the words, to end and fill up a text.
    std::size_t count = 1; ///< How often all of that occurs.

    std::size_t total() const { return (words.size() + zeros) * count; }
};

/// Reads up to the separator that must follow.
Constant read_constant(Statement& statement);

} // namespace oddcore::asmc
