#include "oddcore/drum/profile/reports.hpp"
#include "oddcore/support/markup.hpp"
#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::drum {
namespace {

constexpr std::size_t widest_text = 48;
constexpr std::size_t column_count = 11;
using Row = std::array<std::string, column_count>;

std::string share(std::uint64_t part, std::uint64_t whole) {
    return fmt::format("{:.1f}%", 100.0 * static_cast<double>(part) /
                                      static_cast<double>(std::max<std::uint64_t>(whole, 1)));
}

Row row_of(std::string place, const Figures& figures, const Figures& total, std::string_view text) {
    return {std::move(place),
            share(figures.word_times(), total.word_times()),
            std::to_string(figures.word_times()),
            std::to_string(figures.executions),
            std::to_string(figures.find_instruction),
            std::to_string(figures.fetch),
            std::to_string(figures.find_operand),
            std::to_string(figures.execute),
            std::to_string(figures.device_wait),
            fmt::format("{}+{}", figures.missed_instructions, figures.missed_operands),
            std::string(utf8::head(text, widest_text))};
}

std::string aligned(const std::vector<Row>& rows) {
    std::array<std::size_t, column_count> widths{};
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < column_count; ++i) {
            widths.at(i) = std::max(widths.at(i), utf8::length(row.at(i)));
        }
    }
    std::string text;
    for (const Row& row : rows) {
        text += fmt::format("{:{}}", row.front(), widths.front());
        for (std::size_t i = 1; i + 1 < column_count; ++i) {
            text += fmt::format("  {:>{}}", row.at(i), widths.at(i));
        }
        text += "  " + row.back();
        text.erase(text.find_last_not_of(' ') + 1) += '\n';
    }
    return text;
}

std::string summary(const Findings& findings) {
    const Figures& total = findings.profile.total;
    const std::uint64_t time = total.word_times();
    return fmt::format(
        "{}: {} in {} ({:.3f} s, {:.1f} revolutions)\n"
        "waiting: {} for the drum, {} for devices\n"
        "just missed: {} and {}, whose waits are {} of the time\n",
        findings.stop, counted(total.executions, "step"), counted(time, "word time"),
        findings.profile.hardware.seconds(time), static_cast<double>(time) / odra::track_words,
        share(total.drum_wait(), time), share(total.device_wait, time),
        counted(total.missed_instructions, "instruction"),
        counted(total.missed_operands, "operand"), share(findings.profile.missed_wait(), time));
}

} // namespace

std::string profile_table(const Findings& findings, std::uint64_t top) {
    std::vector<const ProfileLine*> worst;
    for (const ProfileLine& line : findings.lines) {
        if (line.figures.executions != 0) {
            worst.push_back(&line);
        }
    }
    std::ranges::stable_sort(worst, std::greater(),
                             [](const ProfileLine* line) { return line->figures.word_times(); });
    const Figures& total = findings.profile.total;
    std::vector<Row> rows{{"", "", "word", "", "find", "", "find", "", "device", "just"},
                          {"line", "share", "times", "runs", "instr", "fetch", "operand", "execute",
                           "wait", "missed"}};
    Figures rest;
    for (std::size_t i = 0; i < worst.size(); ++i) {
        const ProfileLine& line = *worst[i];
        if (i < top) {
            rows.push_back(row_of(line.place(), line.figures, total, line.trimmed_text()));
        } else {
            rest += line.figures;
        }
    }
    if (worst.size() > top) {
        rows.push_back(row_of(counted(worst.size() - top, "more line"), rest, total, ""));
    }
    rows.push_back(row_of("total", total, total, ""));
    return aligned(rows) + "\n" + summary(findings);
}

std::string profile_csv(const Findings& findings) {
    std::string csv = "file,line,address,";
    for (const auto& [name, value] : Figures().named()) {
        csv.append(name) += ',';
    }
    csv += "text\n";
    const auto was_executed = [&](odra::Address address) {
        return findings.profile.cells[address].figures.executions != 0;
    };
    for (const ProfileLine& line : findings.lines) {
        if (line.figures.executions == 0) {
            continue;
        }
        csv += fmt::format("{},{},{},", csv_field(line.file),
                           line.file.empty() ? "" : std::to_string(line.number),
                           *std::ranges::find_if(line.addresses, was_executed));
        for (const auto& [name, value] : line.figures.named()) {
            csv += fmt::format("{},", value);
        }
        csv += csv_field(line.trimmed_text()) + '\n';
    }
    return csv;
}

} // namespace oddcore::drum
