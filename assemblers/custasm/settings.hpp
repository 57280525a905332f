#pragma once

#include "oddcore/assemblers/custasm/program.hpp"
#include "oddcore/assemblers/included_files.hpp"

namespace oddcore::custasm {

/// Carries out `__set`.
class Settings {
public:
    Settings(Assembly& assembly, IncludedFiles& files, Evaluator& evaluator)
        : assembly_(assembly), files_(files), evaluator_(evaluator) {}

    /// Parses the rest of the line. Throws StatementError.
    void set(Line& line);

    const Format& format() const { return format_; }

private:
    void add_library(Line& line);

    Assembly& assembly_;
    IncludedFiles& files_;
    Evaluator& evaluator_;
    Format format_;
};

/// The name of a file or folder, which has no escapes.
inline std::string_view unquoted(const Token& string) {
    return string.text().substr(1, string.span.length - 2);
}

} // namespace oddcore::custasm
