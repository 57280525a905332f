#include "rows.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <regex>

namespace oddcore::bench {
namespace {

std::regex filter_from(const std::string& pattern) {
    try {
        return std::regex(pattern, std::regex::extended);
    } catch (const std::regex_error&) {
        throw UsageError(fmt::format("--only: {} is no regular expression", in_quotes(pattern)));
    }
}

std::vector<Row> chosen_rows(const Workbench& bench) {
    std::vector<Row> rows;
    for (const auto add_rows : {add_model_rows, add_rtl_rows, add_assembler_rows, add_start_up_rows,
                                add_scaling_rows, add_debugger_rows}) {
        add_rows(rows, bench);
    }
    std::vector<std::string> names;
    const std::regex filter = filter_from(bench.options().only);
    std::erase_if(rows, [&](const Row& row) {
        names.push_back(row.name);
        return !std::regex_search(row.name, filter);
    });
    if (rows.empty()) {
        throw UsageError(fmt::format("--only matches no row; they are {}", fmt::join(names, ", ")));
    }
    return rows;
}

bool try_to_measure(Row& row) {
    try {
        row.measure(row.lines);
        return true;
    } catch (const Error& error) {
        write_standard_error(fmt::format("{}: {}\n", row.name, error.what()));
        return false;
    }
}

} // namespace

bool run_benchmark(const Options& options) try {
    const Workbench bench(options);
    std::vector<Row> rows = chosen_rows(bench);
    write_standard_output(table_head(options));
    bool all_measured = true;
    for (Row& row : rows) {
        std::string excuse = fmt::format("skipped: needs `{}`", row.lacking);
        if (row.lacking.empty() && !try_to_measure(row)) {
            all_measured = false;
            excuse = "**failed**";
        }
        for (const Line& line : row.lines) {
            write_standard_output(table_line(row.name, line, excuse));
        }
    }
    return all_measured;
} catch (const Interrupted&) {
    return false;
}

} // namespace oddcore::bench
