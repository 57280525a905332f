#include "oddcore/drum/sweep/grid.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>

namespace oddcore::drum {
namespace {

namespace fs = std::filesystem;

/// A value, or those of a range `A..B` or `A..B:STEP`.
std::vector<std::string> expanded(const std::string& item) {
    const std::size_t dots = item.find("..");
    const std::optional<std::uint64_t> first = parse_whole_number(item.substr(0, dots));
    if (dots == std::string::npos || !first) {
        return {item};
    }
    const std::size_t colon = item.find(':', dots);
    const auto last = parse_whole_number(item.substr(dots + 2, colon - dots - 2));
    const auto step = colon == std::string::npos ? 1 : parse_whole_number(item.substr(colon + 1));
    if (!last || step.value_or(0) == 0 || *last < *first) {
        throw Error(fmt::format("{} is no range; write A..B or A..B:STEP, with A up to B",
                                in_quotes(item)));
    }
    const std::uint64_t steps =
        std::min<std::uint64_t>((*last - *first) / *step, SweepGrid::most_runs);
    std::vector<std::string> values;
    for (std::uint64_t i = 0; i <= steps; ++i) {
        values.push_back(std::to_string(*first + i * *step));
    }
    return values;
}

class GridBuilder {
public:
    explicit GridBuilder(Config defaults) : trial_(std::move(defaults)) {}

    SweepGrid grid;

    /// Returns the value as the run is to have it.
    std::string checked(const std::string& key, const std::string& value, const fs::path& folder) {
        trial_.set(key, value);
        const bool is_file = trial_.find(key)->kind == Setting::Kind::input_file && !value.empty();
        return is_file ? (folder / value).string() : value;
    }

    void add_values(Axis& axis, const std::string& item, const fs::path& folder = {}) {
        for (const std::string& value : expanded(item)) {
            axis.values.push_back(checked(axis.key, value, folder));
        }
        if (axis.values.size() > SweepGrid::most_runs) {
            throw Error(
                fmt::format("'{}' has more than {} values", axis.key, SweepGrid::most_runs));
        }
    }

    Axis& add_axis(const std::string& key) {
        if (trial_.find(key) == nullptr) {
            throw Error(trial_.unknown_key_text(key));
        }
        if (std::ranges::count(grid.axes, key, &Axis::key) != 0) {
            throw Error(fmt::format("'{}' is varied twice", key));
        }
        return grid.axes.emplace_back(Axis{key});
    }

    void add_variation(const std::string& text) {
        const std::size_t equals = text.find('=');
        if (equals == std::string::npos) {
            throw UsageError(fmt::format("--vary takes KEY=A,B,C, not {}", in_quotes(text)));
        }
        Axis& axis = add_axis(text.substr(0, equals));
        for (std::size_t start = equals + 1; start <= text.size();) {
            const std::size_t end = std::min(text.find(',', start), text.size());
            add_values(axis, text.substr(start, end - start));
            start = end + 1;
        }
    }

private:
    Config trial_;
};

/// Throws LocatedError at the first thing wrong.
class GridFileReader {
public:
    GridFileReader(const TextFile& file, GridBuilder& builder)
        : file_(file), plain_(as_plain_yaml(file)), folder_(fs::path(file.name()).parent_path()),
          builder_(builder) {}

    void read() {
        try {
            read_top(YAML::Load(std::string(plain_.text())));
        } catch (const YAML::Exception& failure) {
            fail(failure.mark, "malformed YAML: " + failure.msg);
        } catch (const Error& failure) {
            fail(mark_, failure.what());
        }
    }

private:
    [[noreturn]] void fail(const YAML::Mark& mark, std::string text) const {
        const auto offset = static_cast<std::size_t>(std::max(mark.pos, 0));
        throw LocatedError({{Severity::error, std::move(text), plain_.excerpt(offset, 1)}});
    }

    void require(const YAML::Node& node, bool is_right, const char* shape) {
        mark_ = node.IsNull() ? mark_ : node.Mark();
        if (!is_right) {
            throw Error(fmt::format("this must be {}", shape));
        }
    }

    std::string scalar(const YAML::Node& node) {
        require(node, node.IsScalar(), "a single value");
        if (const std::optional<std::string> doubt = file_.encoding_doubt(node.Scalar())) {
            throw Error(*doubt);
        }
        return node.Scalar();
    }

    void read_top(const YAML::Node& top) {
        require(top, top.IsMap(), "a map with the keys 'programs' and 'vary'");
        for (const auto& entry : top) {
            const std::string key = scalar(entry.first);
            require(entry.first, key == "programs" || key == "vary", "'programs' or 'vary'");
            if (key == "vary") {
                read_axes(entry.second);
                continue;
            }
            require(entry.second, entry.second.IsSequence(), "a list of programs");
            for (const YAML::Node& program : entry.second) {
                read_program(program);
            }
        }
    }

    void read_axes(const YAML::Node& axes) {
        require(axes, axes.IsMap(), "a map from keys to their values");
        for (const auto& entry : axes) {
            Axis& axis = builder_.add_axis(scalar(entry.first));
            if (!entry.second.IsSequence() || entry.second.size() == 0) {
                builder_.add_values(axis, scalar(entry.second), folder_);
            }
            for (const YAML::Node& item : entry.second) {
                builder_.add_values(axis, scalar(item), folder_);
            }
        }
    }

    void read_program(const YAML::Node& node) {
        require(node, !node.IsMap() || node["file"].IsDefined(), "a program with a 'file'");
        const fs::path file = scalar(node.IsMap() ? node["file"] : node);
        GridProgram program{folder_ / file, file.filename()};
        for (const auto& entry : node) {
            const std::string key = scalar(entry.first);
            const std::string value = scalar(entry.second);
            if (key == "name") {
                program.name = value;
            } else if (key != "file") {
                program.settings.emplace_back(key, builder_.checked(key, value, folder_));
            }
        }
        builder_.grid.programs.push_back(std::move(program));
    }

    const TextFile& file_;
    TextFile plain_;
    fs::path folder_;
    GridBuilder& builder_;
    YAML::Mark mark_;
};

} // namespace

SweepGrid SweepGrid::make(const Config& defaults, const std::optional<TextFile>& file,
                          std::span<const std::string> programs,
                          std::span<const std::string> variations) {
    GridBuilder builder(defaults);
    if (file) {
        GridFileReader(*file, builder).read();
    }
    for (const std::string& program : programs) {
        builder.grid.programs.push_back({program, program});
    }
    for (const std::string& variation : variations) {
        builder.add_variation(variation);
    }
    std::size_t runs = builder.grid.programs.size();
    if (runs == 0) {
        throw UsageError("there is no program to sweep; name one, or list some in --grid");
    }
    for (const Axis& axis : builder.grid.axes) {
        runs = std::min(runs * axis.values.size(), most_runs + 1);
    }
    if (runs > most_runs) {
        throw Error(fmt::format("the grid has more than {} runs", most_runs));
    }
    return std::move(builder.grid);
}

std::size_t SweepGrid::points() const {
    std::size_t count = 1;
    for (const Axis& axis : axes) {
        count *= axis.values.size();
    }
    return count;
}

std::size_t SweepGrid::position(std::size_t run, std::size_t axis) const {
    for (std::size_t later = axis + 1; later < axes.size(); ++later) {
        run /= axes[later].values.size();
    }
    return run % axes[axis].values.size();
}

} // namespace oddcore::drum
