#include "oddcore/tools/cli/report.hpp"

#include "oddcore/support/utf8.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace oddcore::cli {
namespace {

using Json = nlohmann::ordered_json;

/// `file:line`, or nothing for a program without a source.
std::string place_of(const Program& program, std::uint64_t address) {
    const std::optional<Span> span = program.source_of(address);
    if (!span) {
        return {};
    }
    const Sources& sources = program.assembly.sources;
    const Sources::Line line = sources.line_of(sources.outside_expansions(*span));
    return fmt::format("{}:{}", line.file->name(), line.number);
}

Json or_null(const std::string& text) {
    return text.empty() ? Json() : Json(text);
}

std::string trace_line(const RecordLayout& layout, ByteSpan record) {
    std::string line;
    layout.trace(record, line);
    return line;
}

std::string fault_text(const Program& program, const Fault& fault, std::uint64_t step,
                       Colour colour) {
    if (!fault.has_address) {
        return render({Severity::error, fault.text}, colour);
    }
    const Field& address = program.machine.record.address;
    std::string text = fmt::format("fault at address {}, step {}: {}",
                                   address.show_briefly(fault.address), step, fault.text);
    if (program.source_of(fault.address) || !fault.came_from || step < 2) {
        return render(program.explain(Severity::error, fault.address, text), colour);
    }
    text += "; the step before was at " + address.show_briefly(*fault.came_from);
    return render(program.explain(Severity::error, *fault.came_from, text), colour);
}

using Row = std::array<std::string, 3>;

std::string table(const std::vector<Row>& rows) {
    std::array<std::size_t, 2> widths{};
    for (const Row& row : rows) {
        widths = {std::max(widths[0], utf8::length(row[0])),
                  std::max(widths[1], utf8::length(row[1]))};
    }
    std::string text = "\n";
    for (const Row& row : rows) {
        text += fmt::format("  {:{}}  {:{}}  {}\n", row[0], widths[0], row[1], widths[1], row[2]);
    }
    return text;
}

std::string differences_table(const std::vector<Difference>& differences) {
    std::vector<Row> rows{{"field", "model", "RTL"}};
    for (const Difference& difference : differences) {
        rows.push_back({difference.field, difference.model, difference.rtl});
    }
    return table(rows);
}

/// The steps before the mismatch, then what each side made of that step.
std::string history_table(const Program& program, const Mismatch& mismatch) {
    const RecordLayout& layout = program.machine.record;
    std::vector<Row> rows{{"step", "source", "record"}};
    const auto add_row = [&](std::string label, ByteSpan record) {
        const std::filesystem::path place = place_of(program, layout.address.read(record));
        rows.push_back(
            {std::move(label), printable(place.filename().native()), trace_line(layout, record)});
    };
    std::uint64_t step = mismatch.step - mismatch.history.size();
    for (const Bytes& record : mismatch.history) {
        add_row(std::to_string(step++), record);
    }
    add_row(fmt::format("{} model", step), mismatch.model_record);
    if (!mismatch.rtl_record.empty()) {
        add_row(fmt::format("{} RTL", step), mismatch.rtl_record);
    }
    return table(rows);
}

std::string mismatch_text(const Report& report, const Mismatch& mismatch, Colour colour) {
    const Program& program = report.program;
    const RecordLayout& layout = program.machine.record;
    std::string text;
    if (mismatch.model_record.empty()) {
        text = render(
            {Severity::error, fmt::format("mismatch {}: {}", mismatch.moment(), mismatch.cause)},
            colour);
    } else {
        const std::uint64_t address = layout.address.read(mismatch.model_record);
        text = render(
            program.explain(Severity::error, address,
                            fmt::format("mismatch at step {} ({}, at {}): {}", mismatch.step,
                                        layout.instruction(mismatch.model_record),
                                        layout.address.show_briefly(address), mismatch.cause)),
            colour);
    }
    text += mismatch.hint.empty() ? "" : render({Severity::note, mismatch.hint}, colour);
    text += mismatch.differences.empty() ? "" : differences_table(mismatch.differences);
    text += mismatch.model_record.empty() ? "" : history_table(program, mismatch);
    text += '\n';
    if (!report.wave.empty()) {
        text += fmt::format("Waveform:  {}", printable(report.wave));
        if (mismatch.clock) {
            text += fmt::format(" (the mismatch is at clock {}, {} ns)", *mismatch.clock,
                                *mismatch.clock * RtlEngine::clock_period_ns);
        }
        text += '\n';
    }
    return text + fmt::format("Reproduce: {}\n", report.reproduce);
}

Json mismatch_json(const Report& report, const Mismatch& mismatch) {
    const RecordLayout& layout = report.program.machine.record;
    Json json{{"step", mismatch.step}, {"cause", mismatch.cause}};
    if (!mismatch.model_record.empty()) {
        const std::uint64_t address = layout.address.read(mismatch.model_record);
        json["address"] = address;
        json["instruction"] = layout.instruction(mismatch.model_record);
        json["source"] = or_null(place_of(report.program, address));
    }
    json["fields"] = Json::array();
    for (const Difference& difference : mismatch.differences) {
        json["fields"].push_back(
            {{"field", difference.field}, {"model", difference.model}, {"rtl", difference.rtl}});
    }
    json["history"] = Json::array();
    for (const Bytes& record : mismatch.history) {
        json["history"].push_back(trace_line(layout, record));
    }
    json["clock"] = mismatch.clock ? Json(*mismatch.clock) : Json();
    json["wave"] = or_null(report.wave);
    json["reproduce"] = report.reproduce;
    return json;
}

} // namespace

std::string unchecked_line(const std::vector<std::string>& unchecked) {
    return unchecked.empty() ? "" : fmt::format("not checked: {}\n", fmt::join(unchecked, "; "));
}

std::string Report::failure(Colour colour) const {
    if (result.mismatch) {
        return mismatch_text(*this, *result.mismatch, colour);
    }
    return result.fault ? fault_text(program, *result.fault, result.steps, colour) : "";
}

std::string Report::summary() const {
    const std::string steps = counted(result.steps, "step");
    const std::string clock_count = clocks ? fmt::format(" ({})", counted(*clocks, "clock")) : "";
    const std::string where = engine == "rtl" ? "RTL" : engine;
    if (const std::optional<PartialCheck>& partial = result.partial) {
        return fmt::format("{}: model and {} agreed on {}{}\n{}", name_of(result.stop), where,
                           partial->effects.empty()
                               ? counted(partial->steps, "step")
                               : partial->effects + ", in " + counted(partial->steps, "step"),
                           clock_count, unchecked_line(partial->unchecked));
    }
    if (counts_clocks_as_steps) {
        return fmt::format("{}: {} on the {}\n", name_of(result.stop),
                           counted(result.steps, "clock"), where);
    }
    if (lockstep) {
        return fmt::format("{}: model and {} agreed on {}{}\n", name_of(result.stop), where, steps,
                           clock_count);
    }
    return fmt::format("{}: {} on the {}{}\n", name_of(result.stop), steps, where, clock_count);
}

std::string Report::json() const {
    Json json{{"machine", program.machine.name},
              {"engine", engine},
              {"steps", result.steps},
              {"stop", name_of(result.stop)},
              {"state", result.state}};
    if (clocks) {
        json["clocks"] = *clocks;
    }
    if (const std::optional<Fault>& fault = result.fault) {
        json["fault"] = {
            {"name", fault->name},
            {"message", fault->text},
            {"address", fault->has_address ? Json(fault->address) : Json()},
            {"source", or_null(fault->has_address ? place_of(program, fault->address) : "")}};
    }
    if (result.partial) {
        json["not_checked"] = result.partial->unchecked;
    }
    if (result.mismatch) {
        json["mismatch"] = mismatch_json(*this, *result.mismatch);
    }
    // A file's name need not be UTF-8.
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace oddcore::cli
