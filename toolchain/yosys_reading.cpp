#include "oddcore/toolchain/yosys_reading.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/known_tools.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <sstream>

namespace oddcore {
namespace {

/// What a script must start with to have read_slang. It is built in, or a plugin, or absent.
std::optional<std::string> slang_preamble() {
    for (const std::string preamble : {"", "plugin -i slang; "}) {
        const ToolResult result = run_tool(yosys_tool, {"-p", preamble + "help read_slang"}, "/");
        if (result.succeeded && result.output.find("No such command") == std::string::npos) {
            return preamble;
        }
    }
    return std::nullopt;
}

std::string need_of_slang() {
    return fmt::format("a Yosys with read_slang, such as 0.69 from conda-forge or the OSS CAD "
                       "Suite's, and this is {}",
                       installed(yosys_tool).version);
}

} // namespace

YosysReading::YosysReading(const Design& design,
                           const std::map<std::string, std::uint64_t>& parameters)
    : design_(design), parameters_(design.parameters) {
    for (const auto& [name, value] : parameters) {
        parameters_[name] = std::to_string(value);
    }
}

std::string YosysReading::cell_library() const {
    return design_.has_ice40_cells ? "read_verilog -lib +/ice40/cells_sim.v\n" : "";
}

std::string YosysReading::with_own_reader() const {
    std::string script = cell_library();
    for (const std::string& folder : design_.folders()) {
        // Yosys has no way to quote this option.
        if (!folder.empty() && folder.find_first_of(" \t;#") == std::string::npos) {
            script += fmt::format("verilog_defaults -add -I./{}\n", folder);
        }
    }
    for (const std::string& file : design_.compiled_files()) {
        if (!file.ends_with(".vlt")) {
            script += fmt::format("read_verilog -defer {}\"./{}\"\n",
                                  file.ends_with(".v") ? "" : "-sv ", file);
        }
    }
    std::string numbers;
    for (const auto& [name, value] : parameters_) {
        if (value.starts_with('"')) {
            script += fmt::format("chparam -set {} {} $abstract\\{}\n", name, value, design_.top);
        } else {
            numbers += fmt::format(" -chparam {} {}", name, value);
        }
    }
    return script + fmt::format("hierarchy -top {0}{1}\nrename -top {0}\n", design_.top, numbers);
}

std::string YosysReading::slang_options() const {
    std::string options = fmt::format("--top {} --single-unit --compat vcs --ignore-assertions "
                                      "--ignore-timing --timescale 1ns/1ns\n",
                                      design_.top);
    for (const std::string& folder : design_.folders()) {
        options += fmt::format("-I \"./{}\"\n", folder);
    }
    for (const auto& [name, value] : parameters_) {
        options += fmt::format("-G '{}={}'\n", name, value);
    }
    for (const std::string& file : design_.compiled_files()) {
        options += file.ends_with(".vlt") ? "" : fmt::format("\"./{}\"\n", file);
    }
    return options;
}

std::string YosysReading::with_slang() const {
    return cell_library() +
           fmt::format("read_slang -f ../slang.f\nhierarchy -top {}\n", design_.top);
}

/// From `FILE:LINE: ERROR: text`, and from slang's `FILE:LINE:COLUMN: error: text`.
std::vector<Message> YosysReading::errors_in(const ToolResult& result) const {
    static const std::regex form("(.*?):([0-9]+)(:([0-9]+))?[-.0-9]*: (ERROR|error): (.*)");
    constexpr std::size_t longest_line = 2000;
    std::vector<Message> errors;
    std::istringstream lines(result.output);
    for (std::string line; std::getline(lines, line);) {
        if (std::smatch parts; line.size() < longest_line && std::regex_match(line, parts, form)) {
            errors.push_back(design_.at(
                Severity::error, parts.str(1), parse_digits(parts.str(2), 10).value_or(0),
                parse_digits(parts.str(4), 10).value_or(0), "Yosys: " + parts.str(6)));
        }
    }
    if (errors.empty()) {
        return ToolError(fmt::format("Yosys refuses {}", design_.title()), result.ending())
            .messages();
    }
    return errors;
}

FilesRead YosysReading::read_and_run(const std::string& commands,
                                     const std::filesystem::path& folder) const {
    const bool is_system_verilog = std::ranges::any_of(
        design_.compiled_files(), [](const auto& name) { return name.ends_with(".sv"); });
    // The own reader would take a name within an instance for a new wire, and say nothing.
    const bool needs_slang = design_.reaches_inside;
    const std::optional<std::string> preamble = slang_preamble();
    if (needs_slang && !preamble) {
        throw Error("the project file names signals inside the core, which needs " +
                    need_of_slang());
    }
    std::vector<std::string> readings;
    if (!needs_slang) {
        readings.push_back(with_own_reader());
    }
    if (preamble) {
        write_file(folder / "slang.f", slang_options());
        readings.insert(is_system_verilog ? readings.begin() : readings.end(),
                        *preamble + with_slang());
    }

    std::vector<Message> errors;
    for (const std::string& reading : readings) {
        write_file(folder / "script.ys", reading + commands);
        const ToolResult result =
            run_tool(yosys_tool, {"-q", "-E", "../files.d", "../script.ys"}, folder / "rtl");
        if (result.succeeded) {
            FilesRead read = prerequisites_in(read_file(folder / "files.d"));
            for (std::filesystem::path& file : read) {
                file = "rtl" / file;
            }
            return read;
        }
        errors = errors.empty() ? errors_in(result) : errors;
    }
    if (!preamble && (is_system_verilog || errors.front().text.starts_with("Yosys: syntax"))) {
        errors.push_back({Severity::note, "most SystemVerilog needs " + need_of_slang()});
    }
    throw LocatedError(std::move(errors));
}

} // namespace oddcore
