#include "table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <thread>

namespace oddcore::bench {
namespace {

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

/// Three digits, or all those before the point.
std::string rounded(double value) {
    return fmt::format("{:.{}f}", value,
                       value < 0.1     ? 3
                       : value < 9.995 ? 2
                       : value < 99.95 ? 1
                                       : 0);
}

std::string with_prefix(double value, std::string_view unit) {
    constexpr std::array<std::string_view, 7> prefixes{"n", "µ", "m", "", "k", "M", "G"};
    const double thousands = std::clamp(std::floor(std::log10(value / 0.9995) / 3), -3.0, 3.0);
    const std::string_view prefix = prefixes.at(static_cast<std::size_t>(thousands + 3));
    // A unit that is a word starts with a space, to keep it off the prefix.
    unit.remove_prefix(prefix.empty() && unit.starts_with(' ') ? 1 : 0);
    return fmt::format("{:.3g} {}{}", value / std::pow(1000, thousands), prefix, unit);
}

std::string target_text(const Line& line) {
    const Target& target = line.target;
    if (target.kind == Target::Kind::none) {
        return "";
    }
    return fmt::format("{} {}", target.kind == Target::Kind::at_least ? "≥" : "≤",
                       target.on_our_figure ? with_prefix(target.bound, line.unit)
                                            : fmt::format("{:g}", target.bound));
}

std::string_view verdict(const Target& target, double our_figure, double ratio) {
    const double value = target.on_our_figure ? our_figure : ratio;
    switch (target.kind) {
    case Target::Kind::at_least: return value >= target.bound ? ", met" : ", **missed**";
    case Target::Kind::at_most: return value <= target.bound ? ", met" : ", **missed**";
    default: return "";
    }
}

std::string processor_name() {
    std::ifstream description("/proc/cpuinfo");
    for (std::string line; std::getline(description, line);) {
        if (line.starts_with("model name")) {
            return line.substr(line.find(':') + 2);
        }
    }
    return "an unnamed processor";
}

} // namespace

std::string table_head(const Options& options) {
    return fmt::format("Measured on {} cores of {}, built with {}. Each figure is the median of "
                       "{} runs, in {} time.\n\n"
                       "| Row | What | oddcore | Beside | Its figure | Ratio | Spread | Target |\n"
                       "|---|---|--:|---|--:|--:|---|---|\n",
                       std::thread::hardware_concurrency(), processor_name(), ODDCORE_COMPILER,
                       options.repetitions, options.cpu_time ? "processor" : "elapsed");
}

std::string table_line(std::string_view row, const Line& line, std::string_view excuse) {
    if (line.ours.empty()) {
        return fmt::format("| `{}` | {} | {} | {} | | | | {} |\n", row, line.what, excuse,
                           line.beside, target_text(line));
    }
    std::vector<double> ratios(line.ours.size());
    std::ranges::transform(line.ours, line.theirs, ratios.begin(), std::divides());
    const auto [least, most] = std::ranges::minmax(ratios);
    const double ours = median(line.ours);
    const double ratio = median(ratios);
    return fmt::format("| `{}` | {} | {} | {} | {} | {} | {} to {} | {}{} |\n", row, line.what,
                       with_prefix(ours, line.unit), line.beside,
                       with_prefix(median(line.theirs), line.unit), rounded(ratio), rounded(least),
                       rounded(most), target_text(line), verdict(line.target, ours, ratio));
}

} // namespace oddcore::bench
