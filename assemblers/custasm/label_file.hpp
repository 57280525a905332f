#pragma once

#include "oddcore/assemblers/custasm/context.hpp"

namespace oddcore::custasm {

/// Defines the labels that `oddcore asm --symbols` wrote, but for the local ones, each with the
/// prefix before its name. Throws StatementError at a line of any other form.
void import_labels(Context& context, Span file, std::string_view prefix);

} // namespace oddcore::custasm
