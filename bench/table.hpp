#pragma once

#include "options.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace oddcore::bench {

struct Target {
    enum class Kind : std::uint8_t { none, at_least, at_most };

    Kind kind = Kind::none;
    double bound = 0;
    bool on_our_figure = false; ///< Otherwise it bounds the ratio.
};

/// A figure of oddcore's and the one beside it, once for each repetition.
struct Line {
    std::string what;
    std::string beside;
    std::string_view unit;
    Target target;

    std::vector<double> ours;
    std::vector<double> theirs;

    void add(double our_figure, double their_figure) {
        ours.push_back(our_figure);
        theirs.push_back(their_figure);
    }
};

/// The hardware and the method, then the head of a Markdown table.
std::string table_head(const Options& options);

/// A line without figures shows the `excuse` instead.
std::string table_line(std::string_view row, const Line& line, std::string_view excuse);

} // namespace oddcore::bench
