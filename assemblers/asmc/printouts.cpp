#include "oddcore/assemblers/asmc/printouts.hpp"

#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>

namespace oddcore::asmc {
namespace {

constexpr std::string_view version = "ASMC251";

/// Polish letters take two bytes and one column.
std::string name_column(const std::string& name) {
    constexpr std::size_t width = 8;
    return name + std::string(width - std::min(width, utf8::length(name)), ' ');
}

std::string word_text(const odra::Fields& fields, const Value& n, const Value& k) {
    return fmt::format(":{:03o} {:<9} {:<9} {}{}", fields.tpg, n.printed(), k.printed(), fields.b,
                       fields.z ? 1 : 0);
}

std::string word_text(odra::Word word) {
    const odra::Fields fields = odra::Fields::of(word);
    return word_text(fields, Value::of(fields.n), Value::of(fields.k));
}

std::size_t column_of(const Sources& sources, std::uint32_t offset) {
    return sources.excerpt({offset}).column;
}

std::string value_text(const Name& name) {
    if (!name.is_defined()) {
        return " ----- Byk46";
    }
    return name.is_identifier ? " Id" : name.value.printed();
}

} // namespace

Printout::Printout(Stage stage, const Sources& sources, const Layout& layout)
    : stage_(stage), sources_(sources), layout_(layout) {
    const bool is_first = stage == Stage::analysis;
    text_ = fmt::format("{} PRZEBIEG {}\n", version,
                        is_first ? "1 - ANALIZA PROGRAMU" : "2 - GENEROWANIE KODU");
    mount(0, "PTR0");
    text_ += is_first ? "WIERSZ ---- INSTRUKCJA PROGRAMU ----\n"
                      : "WIERSZ  ADRES ETYK---- INSTRUKCJA / KOD WYNIKOWY ---\n";
}

void Printout::mount(unsigned tape, std::string_view reader) {
    text_ += fmt::format("ZAŁÓŻ {:05o} NA {} I WYSTARTUJ CPU\n", tape, reader);
}

std::string Printout::range(Span span, const Reading& reading) const {
    const std::uint32_t end = span.offset + span.length;
    return fmt::format("{}.{}-{}.{}", reading.line_of(span), column_of(sources_, span.offset),
                       reading.line_of({end}), column_of(sources_, end));
}

void Printout::error(const Diagnostic& diagnostic, Span at, const Reading& reading) {
    has_errors_ = true;
    if (diagnostic.code == 0) {
        text_ += fmt::format("BYK-- {}: {}\n", range(at, reading), printable(diagnostic.text));
    } else {
        text_ += fmt::format("BYK{:02o} {}: {}\n", diagnostic.code, range(at, reading),
                             title_of(static_cast<Byk>(diagnostic.code)));
    }
}

void Printout::warning(std::string_view kind, Span at, const Reading& reading) {
    if (stage_ == Stage::analysis) {
        has_warnings_ = true;
        text_ += fmt::format("HAK00 {}: ADNOTACJA: {}\n", range(at, reading), kind);
    }
}

void Printout::source(std::string_view lines, std::size_t first_line, char source) {
    if (stage_ != Stage::analysis) {
        return;
    }
    for (std::size_t start = 0; start <= lines.size(); ++first_line) {
        const std::string_view line = lines.substr(start, lines.find('\n', start) - start);
        text_ += fmt::format("{:>5}{}{}{}\n", first_line, source, line.empty() ? "" : " ", line);
        start += line.size() + 1;
    }
}

void Printout::row(const RowHead& head, std::size_t offset, std::string_view content) {
    const std::string_view marks = layout_.in_segment() ? "=-" : " /";
    text_ += fmt::format("{:>5}{} {}{:05o} {} {}\n", head.line, head.source,
                         marks[layout_.is_quasi() ? 1 : 0], layout_.location().plus(offset).number,
                         name_column(head.label), content);
}

void Printout::directive(const RowHead& head, std::string_view name,
                         const std::optional<Value>& argument) {
    if (stage_ == Stage::generation) {
        row(head, 0,
            argument ? fmt::format("{:<6} {}", name, argument->printed()) : std::string(name));
    }
}

void Printout::instruction(const RowHead& head, const Instruction& instruction) {
    if (stage_ == Stage::generation) {
        row(head, 0,
            word_text(instruction.fields, instruction.n, instruction.k) +
                (instruction.opcode->pao ? " PAO" : "") + (instruction.opcode->bon ? " BON" : ""));
    }
}

void Printout::constant(RowHead head, const Constant& constant) {
    if (stage_ != Stage::generation) {
        return;
    }
    for (std::size_t i = 0; i < constant.words.size(); ++i) {
        row(head, i, word_text(constant.words[i]));
        head.label.clear();
    }
    if (constant.zeros > 0) {
        row(head, constant.words.size(), word_text(0));
    }
    if (constant.zeros > 1) {
        text_ += fmt::format("{:23}-- zer [{}]\n", "", constant.zeros);
    }
    if (constant.count != 1) {
        text_ += fmt::format("{:23}-- sztuk [{}]\n", "", constant.count);
    }
}

void Printout::annotation(std::string_view text) {
    if (stage_ == Stage::generation) {
        has_warnings_ = true;
        text_ += fmt::format("{}\n", text);
    }
}

std::string Printout::finish(bool has_code) {
    const std::string_view verdict = has_errors_     ? "ZAWIERA BYKI"
                                     : has_warnings_ ? "SĄ HAKI"
                                                     : "OK";
    if (stage_ == Stage::analysis) {
        text_ += fmt::format("TEKST PROGRAMU - {}\n", verdict);
    } else {
        text_ += fmt::format("KOD PROGRAMU - {}\nKOD {}\n", verdict,
                             has_code ? "WYGENEROWANY" : "PUSTY");
    }
    return std::move(text_);
}

NamesPrintout print_names(const Names& names, const Sources& sources, bool has_errors) {
    std::string text =
        fmt::format("{} WYKAZ SYMBOLI\nLP    WIERSZ NAZWA---    WART(OCT)\n", version);
    const Name* undefined = nullptr;
    std::size_t number = 0;
    for (const Names::Entry* entry : names.sorted()) {
        const Name& name = entry->second;
        text += fmt::format("{:<5} {:>5}. {} {} {}\n", fmt::format("{})", ++number), name.line,
                            name_column(entry->first), name.is_used ? ' ' : '?', value_text(name));
        if (!name.is_defined() && (undefined == nullptr || name.line < undefined->line)) {
            undefined = &name;
        }
    }
    text += "KONIEC WYKAZU SYMBOLI\n";
    if (undefined != nullptr) {
        const Span use = undefined->span;
        text += fmt::format(
            "BYK46 {0}.{1}-{0}.{2}: {3}\n", undefined->line, column_of(sources, use.offset),
            column_of(sources, use.offset + use.length), title_of(Byk::undefined_name));
    }
    if (has_errors || undefined != nullptr) {
        return {text + "GENEROWANIE KODU WYKLUCZONE\n", false};
    }
    return {text};
}

} // namespace oddcore::asmc
