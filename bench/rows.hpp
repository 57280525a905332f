#pragma once

#include "table.hpp"
#include "workbench.hpp"

namespace oddcore::bench {

/// One measurement. It may give several lines, such as time and memory.
struct Row {
    std::string name;
    std::vector<Line> lines;
    std::function<void(std::vector<Line>&)> measure;
    std::string_view lacking; ///< The peer without which it is skipped.
};

/// Each adds its rows in the order of the table. The workbench must outlive them.
void add_model_rows(std::vector<Row>& rows, const Workbench& bench);
void add_rtl_rows(std::vector<Row>& rows, const Workbench& bench);
void add_assembler_rows(std::vector<Row>& rows, const Workbench& bench);
void add_start_up_rows(std::vector<Row>& rows, const Workbench& bench);
void add_debugger_rows(std::vector<Row>& rows, const Workbench& bench);
void add_scaling_rows(std::vector<Row>& rows, const Workbench& bench);

constexpr Target at_least(double ratio) {
    return {Target::Kind::at_least, ratio};
}
constexpr Target at_most(double ratio) {
    return {Target::Kind::at_most, ratio};
}

} // namespace oddcore::bench
