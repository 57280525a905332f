#include "oddcore/drum/sweep/tables.hpp"

#include "oddcore/support/markup.hpp"
#include "oddcore/support/utf8.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::drum {
namespace {

using Json = nlohmann::ordered_json;
using Cells = std::vector<std::string>;

Json row_of(const SweepGrid& grid, const Measurement& result) {
    Json row{{"run", result.run + 1}, {"program", grid.programs[grid.program_of(result.run)].name}};
    for (std::size_t axis = 0; axis < grid.axes.size(); ++axis) {
        row[grid.axes[axis].key] = grid.value(result.run, axis);
    }
    row.update(Json{{"stop", name_of(result.stop)},
                    {"steps", result.steps},
                    {"word_times", result.word_times},
                    {"drum_wait", result.drum_wait},
                    {"device_wait", result.device_wait},
                    {"seconds", result.seconds},
                    {"working_seconds", result.working_seconds},
                    {"steps_per_second", result.steps_per_second()}});
    return row;
}

/// The heading comes first.
std::vector<Cells> cells_of(const SweepGrid& grid, std::span<const Measurement> results,
                            int decimals) {
    std::vector<Cells> rows(1);
    const Json any_row = row_of(grid, {});
    for (const auto& column : any_row.items()) {
        rows[0].push_back(column.key());
    }
    for (const Measurement& result : results) {
        Cells& cells = rows.emplace_back();
        for (const Json& value : row_of(grid, result)) {
            if (value.is_number_float()) {
                cells.push_back(fmt::format("{:.{}f}", value.get<double>(), decimals));
            } else {
                cells.push_back(value.is_string() ? value.get<std::string>() : value.dump());
            }
        }
    }
    return rows;
}

} // namespace

std::string sweep_table(const SweepGrid& grid, std::span<const Measurement> results) {
    std::vector<Cells> rows = cells_of(grid, results, 2);
    std::vector<std::size_t> widths(rows[0].size());
    for (Cells& cells : rows) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            cells[i] = printable(cells[i]);
            widths[i] = std::max(widths[i], utf8::length(cells[i]));
        }
    }
    std::string text;
    for (Cells& cells : rows) {
        for (std::size_t i = 0; i < cells.size(); ++i) {
            cells[i] = fmt::format("{:>{}}", cells[i], widths[i]);
        }
        text += fmt::format("{}\n", fmt::join(cells, "  "));
    }
    return text;
}

std::string sweep_csv(const SweepGrid& grid, std::span<const Measurement> results) {
    std::string text;
    for (Cells& cells : cells_of(grid, results, 6)) {
        std::ranges::transform(cells, cells.begin(), csv_field);
        text += fmt::format("{}\n", fmt::join(cells, ","));
    }
    return text;
}

std::string sweep_json(const SweepGrid& grid, std::span<const Measurement> results) {
    Json runs = Json::array();
    for (const Measurement& result : results) {
        runs.push_back(row_of(grid, result));
    }
    return Json{{"runs", runs}}.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace oddcore::drum
