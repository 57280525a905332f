#include "oddcore/assemblers/custasm/label_file.hpp"

#include "oddcore/assemblers/scanning.hpp"

#include <algorithm>

namespace oddcore::custasm {
namespace {

/// Takes the next field off a line, with the blanks and comments before it.
std::string_view take_field(std::string_view& line) {
    const auto gap_at = [&](std::size_t index) { return rare_gap_size(line.substr(index)); };
    while (!line.empty() && gap_at(0) != 0 && gap_at(0) != unclosed) {
        line.remove_prefix(gap_at(0));
    }
    std::size_t size = line.starts_with("/*") ? line.size() : 0;
    while (size < line.size() && gap_at(size) == 0) {
        ++size;
    }
    const std::string_view field = line.substr(0, size);
    line.remove_prefix(size);
    return field;
}

/// Returns whether the line has a label.
bool import_line(Context& context, Span span, std::string_view prefix) {
    std::string_view rest = context.sources.text(span);
    const std::string_view name = take_field(rest);
    if (name.empty()) {
        return false;
    }
    take_field(rest); // the memory
    const std::string_view digits = take_field(rest);
    const std::uint64_t address = equal_ignoring_case(digits.substr(0, 2), "0x")
                                      ? parse_digits(digits.substr(2), 16).value_or(UINT64_MAX)
                                      : UINT64_MAX;
    const std::string_view after_word = name.substr(word_size(name));
    const bool is_local = after_word.starts_with('%');
    // Fewer digits than are always written mean that the file was cut short.
    constexpr std::size_t shortest_address = std::string_view("0x000000").size();
    if (address > UINT32_MAX || digits.size() < shortest_address || !take_field(rest).empty() ||
        is_digit(name[0]) || (!after_word.empty() && !is_local)) {
        throw StatementError(span, "expected a line such as 'start attocode 0x000040', as "
                                   "'oddcore asm --symbols' writes it");
    }
    if (is_local) {
        return true;
    }
    context.budget.spend(8 * prefix.size(), "importing labels");
    const NameId id = prefix.empty() ? context.names.intern(name)
                                     : context.names.intern_copy(std::string(prefix).append(name));
    const Name& known = context.names[id];
    if (known.meaning == Name::Meaning::none) {
        context.names.define_label(id, Name::Meaning::imported_label,
                                   static_cast<std::uint32_t>(address), span);
    } else if (known.meaning != Name::Meaning::imported_label || known.place != address) {
        context.report(redefinition_error(known, span).diagnostic);
    }
    return true;
}

} // namespace

void import_labels(Context& context, Span file, std::string_view prefix) {
    const std::string_view text = context.sources.text(file);
    context.budget.spend(2 * text.size(), "importing labels");
    bool is_empty = true;
    for (std::uint32_t start = 0; start < text.size() && !context.reporter.full();) {
        const auto end = static_cast<std::uint32_t>(std::min(text.find('\n', start), text.size()));
        is_empty = !import_line(context, {file.offset + start, end - start, file.origin}, prefix) &&
                   is_empty;
        start = end + 1;
    }
    if (is_empty) {
        throw StatementError(context.sources.site_of(file.origin), "this label file is empty");
    }
}

} // namespace oddcore::custasm
