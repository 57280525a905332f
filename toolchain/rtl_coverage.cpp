#include "oddcore/toolchain/rtl_coverage.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <sstream>

#include <unistd.h>

namespace oddcore {
namespace {

class BorrowedCircuit : public Circuit {
public:
    explicit BorrowedCircuit(Circuit& circuit) : circuit_(circuit) {}

    void* pin(const char* name) override { return circuit_.pin(name); }
    void evaluate() override { circuit_.evaluate(); }
    void evaluate_at(unsigned long long time) override { circuit_.evaluate_at(time); }
    void watch_assertions(bool watched) override { circuit_.watch_assertions(watched); }
    void open_wave(const char* file) override { circuit_.open_wave(file); }
    void dump_wave(unsigned long long time) override { circuit_.dump_wave(time); }
    void close_wave() override { circuit_.close_wave(); }

private:
    Circuit& circuit_;
};

/// A point is written as C '^Akey^Bvalue^Akey^Bvalue…' COUNT.
std::string value_in(const std::string& point, const char* key) {
    const std::string mark = fmt::format("\x01{}\x02", key);
    if (point.find(mark) == std::string::npos) {
        throw Error("cannot understand the coverage that this Verilator writes; 'oddcore doctor' "
                    "names the versions that are known to work");
    }
    const std::size_t start = point.find(mark) + mark.size();
    return point.substr(start, point.find_first_of("\x01'", start) - start);
}

/// From 5.040 on Verilator counts a bit's two directions apart, as in `sum[3]:0->1`. They are taken
/// together, so that a figure means the same with every version.
std::string toggled_bit(const std::string& point) {
    std::string name = value_in(point, "o");
    if (name.ends_with(":0->1") || name.ends_with(":1->0")) {
        name.erase(name.rfind(':'));
    }
    return name;
}

} // namespace

CoveredRtl::CoveredRtl(const Design& design, std::span<const Port> ports, const MessageSink& tell)
    : make_(compile(design,
                    {ports,
                     false,
                     {"--coverage-line", "--coverage-toggle", "--coverage-max-width", "64",
                      "--x-initial", "0"}},
                    tell)) {}

CircuitMaker CoveredRtl::circuit() {
    return [this](int seed) {
        if (!circuit_) {
            circuit_ = make_(seed);
            // It powers up as zeros. Constant bits must not count as toggled by that or by reset.
            circuit_->watch_assertions(false);
            pin_of<1>(*circuit_, "rst_i") = 1;
            for (const bool high : {false, true, false}) {
                pin_of<1>(*circuit_, "clk_i") = high ? 1 : 0;
                circuit_->evaluate();
            }
            Hits ignored;
            read_counts(lines_at_start_, ignored);
        }
        return std::make_unique<BorrowedCircuit>(*circuit_);
    };
}

void CoveredRtl::collect(Hits& lines, Hits& toggles) {
    for (const auto& [line, hits] : std::exchange(lines_at_start_, {})) {
        lines[line] += hits;
    }
    read_counts(lines, toggles);
}

void CoveredRtl::read_counts(Hits& lines, Hits& toggles) {
    // Worker processes share the folder.
    const std::filesystem::path file = scratch_.path() / std::to_string(getpid());
    circuit_->take_coverage(file.c_str());
    std::istringstream points(read_file(file));
    for (std::string point; std::getline(points, point);) {
        if (!point.starts_with("C '")) {
            continue;
        }
        const std::uint64_t hits = parse_digits(point.substr(point.rfind(' ') + 1), 10).value_or(0);
        const std::string file_name = value_in(point, "f");
        if (file_name.ends_with(Design::glue_file) || !file_name.starts_with("rtl/")) {
            continue; // not the user's
        }
        const std::string page = value_in(point, "page");
        if (page.starts_with("v_toggle/")) {
            // Verilator adds the values of a module's parameters to its name.
            const std::size_t module = page.find('/') + 1;
            toggles[page.substr(module, page.find("__") - module) + " " + toggled_bit(point)] +=
                hits;
        } else if (page.starts_with("v_line/") || page.starts_with("v_branch/")) {
            lines[fmt::format("{}:{} {}", file_name.substr(file_name.find_first_not_of('/', 3)),
                              value_in(point, "l"), value_in(point, "o"))] += hits;
        }
    }
}

} // namespace oddcore
