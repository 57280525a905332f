#include "oddcore/drum/sweep/plot.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace oddcore::drum {
namespace {

/// Okabe and Ito's, which colour-blind readers can tell apart.
constexpr std::array colours{"#0072B2", "#D55E00", "#009E73", "#CC79A7",
                             "#E69F00", "#56B4E9", "#000000", "#999999"};
constexpr double panel_width = 330;
constexpr double panel_height = 210;
constexpr double left = 50;
constexpr double right = panel_width - 28;
constexpr double top = 28;
constexpr double bottom = panel_height - 40;
constexpr std::size_t most_columns = 3;
constexpr double legend_line = 18;

std::size_t longest_axis(const SweepGrid& grid) {
    const auto size = [](const Axis& axis) { return axis.values.size(); };
    return std::ranges::max_element(grid.axes, {}, size) - grid.axes.begin();
}

std::string label(double x, double y, const char* anchor, std::string_view text) {
    return fmt::format("<text x='{:.1f}' y='{:.1f}' text-anchor='{}'>{}</text>\n", x, y, anchor,
                       markup_text(text));
}

/// 1, 2 or 5 times a power of ten, such that at most five of it reach `most`.
double tick_step(double most) {
    const double power = std::pow(10, std::floor(std::log10(most / 5)));
    for (const double factor : {1, 2, 5}) {
        if (5 * factor * power >= most) {
            return factor * power;
        }
    }
    return 10 * power;
}

class Plot {
public:
    Plot(const SweepGrid& grid, std::span<const Measurement> results)
        : grid_(grid), results_(results), along_(longest_axis(grid)) {
        for (std::size_t run = 0; run < grid.points(); ++run) {
            if (grid.position(run, along_) == 0) {
                lines_.push_back(line_name(run));
            }
        }
    }

    std::string svg() const {
        const std::size_t columns = std::min(grid_.programs.size(), most_columns);
        const std::size_t rows = (grid_.programs.size() + columns - 1) / columns;
        const double legend = legend_line * static_cast<double>(lines_.size() + 1);
        std::string text =
            fmt::format("<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='{}' "
                        "font-family='sans-serif' "
                        "font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n",
                        panel_width * static_cast<double>(columns),
                        legend + panel_height * static_cast<double>(rows));
        text += label(10, 15, "start", "Seconds, without the waits for devices");
        for (std::size_t i = 0; i < lines_.size() && lines_.size() > 1; ++i) {
            const double y = 15 + legend_line * static_cast<double>(i + 1);
            text += fmt::format("<rect x='10' y='{}' width='18' height='4' fill='{}'/>\n", y - 6,
                                colours.at(i));
            text += label(34, y, "start", lines_[i]);
        }
        for (std::size_t program = 0; program < grid_.programs.size(); ++program) {
            const std::size_t row = program / columns;
            text += fmt::format("<g transform='translate({} {})'>\n{}</g>\n",
                                panel_width * static_cast<double>(program % columns),
                                legend + panel_height * static_cast<double>(row), panel(program));
        }
        return text + "</svg>\n";
    }

private:
    std::string line_name(std::size_t run) const {
        std::vector<std::string> settings;
        for (std::size_t axis = 0; axis < grid_.axes.size(); ++axis) {
            if (axis != along_) {
                settings.push_back(grid_.axes[axis].key + " = " + grid_.value(run, axis));
            }
        }
        return fmt::format("{}", fmt::join(settings, ", "));
    }

    /// The values are evenly spaced, since they need not be numbers.
    double x_of(std::size_t position) const {
        const auto count = static_cast<double>(grid_.axes[along_].values.size());
        return left + (right - left) * (static_cast<double>(position) + 0.5) / count;
    }

    std::string panel(std::size_t program) const {
        std::vector<Measurement> own;
        double most = 1e-3;
        for (const Measurement& result : results_) {
            if (grid_.program_of(result.run) == program) {
                own.push_back(result);
                most = std::max(most, result.working_seconds);
            }
        }
        const double step = tick_step(most);
        const int ticks = static_cast<int>(std::ceil(most / step));
        const double scale = (bottom - top) / (ticks * step);

        std::string text =
            "<g font-weight='bold'>" +
            label((left + right) / 2, top - 10, "middle", grid_.programs[program].name) + "</g>\n";
        for (int tick = 0; tick <= ticks; ++tick) {
            const double y = bottom - tick * step * scale;
            text += fmt::format("<path d='M{} {:.1f}H{}' stroke='#ddd'/>\n", left, y, right);
            text += label(left - 6, y + 4, "end", fmt::format("{:g}", tick * step));
        }
        const Axis& axis = grid_.axes[along_];
        for (std::size_t i = 0; i < axis.values.size(); i += (axis.values.size() + 7) / 8) {
            text += label(x_of(i), bottom + 15, "middle", axis.values[i]);
        }
        text += label((left + right) / 2, bottom + 31, "middle", axis.key);
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            text += curve(own, line, scale);
        }
        return text;
    }

    std::string curve(std::span<const Measurement> own, std::size_t line, double scale) const {
        std::string points;
        std::string dots;
        for (const Measurement& result : own) {
            if (line_name(result.run) == lines_[line]) {
                const double x = x_of(grid_.position(result.run, along_));
                const double y = bottom - result.working_seconds * scale;
                points += fmt::format("{:.1f},{:.1f} ", x, y);
                dots += fmt::format("M{:.1f} {:.1f}h0", x, y);
            }
        }
        return fmt::format("<g stroke='{}' fill='none'><polyline points='{}'/>"
                           "<path d='{}' stroke-width='3.5' stroke-linecap='round'/></g>\n",
                           colours.at(line), points, dots);
    }

    const SweepGrid& grid_;
    std::span<const Measurement> results_;
    std::size_t along_;
    std::vector<std::string> lines_;
};

} // namespace

void require_plottable(const SweepGrid& grid) {
    if (grid.axes.empty()) {
        throw UsageError("--plot needs something that varies");
    }
    if (const std::size_t lines = grid.points() / grid.axes[longest_axis(grid)].values.size();
        lines > colours.size()) {
        throw UsageError(
            fmt::format("a plot holds {} lines, and this grid has {}; use --csv, or vary less",
                        colours.size(), lines));
    }
}

std::string sweep_plot(const SweepGrid& grid, std::span<const Measurement> results) {
    return Plot(grid, results).svg();
}

} // namespace oddcore::drum
