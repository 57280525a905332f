#pragma once

#include "oddcore/assemblers/asmc/assembler.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace oddcore::test {

using Words = std::vector<std::uint64_t>;

/// Assembles the lines, followed by KONIEC.
Assembly assemble_lines(const std::string& lines, const AssemblyOptions& options = {},
                        const odra::AsmcParameters& parameters = {});

/// All words, in the order of their blocks. It fails the test if there are errors.
Words words_of(const Assembly& assembly);
Words words_of(const std::string& lines);

/// Each error as `line:column BYKnn`, with `BYK00` for one that has no number, joined by commas.
std::string errors_of(const Assembly& assembly);
std::string errors_of(const std::string& lines);

std::string messages_of(const Assembly& assembly);

/// A word in the notation of the manual's examples, such as `:050 10001 17207 00`.
std::uint64_t tpg_word(std::string_view notation);

/// Every run of spaces as one, and none at the start of a line.
std::string with_single_spaces(std::string_view text);

} // namespace oddcore::test
