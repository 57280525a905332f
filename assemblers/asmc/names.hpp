#pragma once

#include "oddcore/assemblers/asmc/value.hpp"
#include "oddcore/assemblers/sources.hpp"
#include "oddcore/isa/odra/settings.hpp"

#include <map>
#include <string>
#include <vector>

namespace oddcore::asmc {

/// The first pass analyses the program, and the second generates its code.
enum class Stage : std::uint8_t { none, analysis, generation };

struct Name {
    Value value = Value::unknown();
    Stage defined_in = Stage::none; ///< The last pass that came to its definition.
    Span span;                      ///< Its definition or, until then, its first use.
    std::size_t line = 0;           ///< Of that, as the printouts count. 0 if it is predefined.
    bool is_identifier = false;     ///< It names a directive, and has no value.
    bool is_used = false;
    bool is_reported = false; ///< As undefined.

    bool is_defined() const { return defined_in != Stage::none; }
    bool is_predefined() const { return line == 0; }
    bool is_defined_by_now(Stage stage) const { return is_predefined() || defined_in == stage; }
};

/// Every name that is defined or used, in capitals. A local one is `#`, its prefix and the rest.
class Names {
public:
    using Entry = std::map<std::string, Name>::value_type;

    explicit Names(const odra::AsmcParameters& parameters);

    Name* find(const std::string& name);
    /// Adds the name if it is new. Throws LimitReached if there is no room.
    Name& mention(const std::string& name, Span span, std::size_t line);

    /// In the order of AsmC's alphabet.
    std::vector<const Entry*> sorted() const;
    /// "; did you mean 'X'?" or nothing.
    std::string suggestion_for(std::string_view name) const;

private:
    std::map<std::string, Name> names_;
    std::size_t predefined_;
};

} // namespace oddcore::asmc
