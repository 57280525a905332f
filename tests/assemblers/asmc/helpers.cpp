#include "helpers.hpp"

#include "helpers/catch.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

namespace oddcore::test {

Assembly assemble_lines(const std::string& lines, const AssemblyOptions& options,
                        const odra::AsmcParameters& parameters) {
    return asmc::assemble("p.asm", lines + "\n KONIEC\n", options, parameters);
}

Words words_of(const Assembly& assembly) {
    INFO(messages_of(assembly));
    REQUIRE_FALSE(assembly.failed());
    Words words;
    for (const odra::Block& block : odra::from_image(assembly.image).blocks) {
        words.insert(words.end(), block.words.begin(), block.words.end());
    }
    return words;
}

Words words_of(const std::string& lines) {
    return words_of(assemble_lines(lines));
}

std::string errors_of(const Assembly& assembly) {
    std::vector<std::string> errors;
    for (const Message& message : assembly.messages()) {
        if (message.severity == Severity::error && message.where) {
            errors.push_back(
                fmt::format("{}:{} {}", message.where->line, message.where->column,
                            message.text.starts_with("BYK") ? message.text.substr(0, 5) : "BYK00"));
        }
    }
    return fmt::format("{}", fmt::join(errors, ", "));
}

std::string errors_of(const std::string& lines) {
    return errors_of(assemble_lines(lines));
}

std::string messages_of(const Assembly& assembly) {
    return render(assembly.messages(), Colour::off);
}

std::uint64_t tpg_word(std::string_view notation) {
    std::istringstream fields{std::string(notation.substr(1))};
    std::uint64_t tpg = 0;
    std::uint64_t n = 0;
    std::uint64_t k = 0;
    std::uint64_t bz = 0;
    fields >> std::oct >> tpg >> n >> k >> bz;
    return tpg << 30U | n << 17U | k << 4U | bz / 8 << 1U | bz % 8;
}

std::string with_single_spaces(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (c != ' ' || (!result.empty() && result.back() != ' ' && result.back() != '\n')) {
            result += c;
        }
    }
    return result;
}

} // namespace oddcore::test
