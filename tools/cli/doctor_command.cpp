#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/toolchain/known_tools.hpp"
#include "oddcore/tools/cli/commands.hpp"
#include "oddcore/tools/debug/panel_command.hpp"

#include <fmt/format.h>

#include <array>

namespace oddcore::cli {
namespace {

using Standing = InstalledTool::Standing;

/// What is known of one tool, or of the panel.
struct Finding {
    std::string_view name;
    InstalledTool found;
    std::string_view needed_for;
    std::string install;
};

std::string install_advice(const KnownTool& known) {
    return fmt::format("apt install {}", known.tool.package) +
           (known.conda_package.empty()
                ? ""
                : fmt::format(", or conda install -c conda-forge {}", known.conda_package));
}

std::vector<Finding> findings() {
    std::vector<Finding> all;
    for (const KnownTool& known : known_tools()) {
        all.push_back(
            {known.tool.name, installed(known.tool), known.needed_for, install_advice(known)});
    }
    InstalledTool panel;
    if (std::filesystem::exists(debug::panel_program())) {
        panel = {Standing::present, debug::panel_program()};
    }
    all.push_back(
        {"oddcore-panel", panel, "panel", "scripts/setup panel, and build oddcore again"});
    return all;
}

std::string verdict_on(const InstalledTool& found) {
    const std::string range =
        fmt::format("{} {} to {}", found.range.product, found.range.oldest, found.range.newest);
    switch (found.standing) {
    case Standing::missing: return "MISSING";
    case Standing::present: return "found";
    case Standing::supported: return fmt::format("known to work ({})", range);
    case Standing::older: return fmt::format("OLDER than those known to work ({})", range);
    case Standing::newer: return fmt::format("NEWER than those known to work ({})", range);
    case Standing::unreadable: break;
    }
    return "BROKEN: it does not tell its version";
}

std::string lines_about(const Finding& finding) {
    const InstalledTool& found = finding.found;
    std::string text =
        fmt::format("{:<16}{:<9}{}\n", finding.name, found.version, verdict_on(found));
    const auto add_line = [&](std::string_view label, std::string_view value) {
        text += fmt::format("    {:<12}{}\n", label, printable(value));
    };
    if (found.standing != Standing::missing) {
        add_line("at", found.path.native());
    }
    if (found.standing == Standing::unreadable) {
        add_line("it says", std::string_view(found.answer).substr(0, found.answer.find('\n')));
    }
    add_line("needed for", finding.needed_for);
    if (found.standing != Standing::supported && found.standing != Standing::present) {
        add_line("to get it", finding.install);
    }
    return text;
}

nlohmann::ordered_json json_about(const Finding& finding) {
    constexpr std::array standings{"missing", "present", "supported",
                                   "older",   "newer",   "unreadable"};
    const auto or_null = [](std::string_view text) {
        return text.empty() ? nlohmann::ordered_json() : nlohmann::ordered_json(printable(text));
    };
    const InstalledTool& found = finding.found;
    return {{"status", standings.at(static_cast<std::size_t>(found.standing))},
            {"path", or_null(found.path.native())},
            {"version", or_null(found.version)},
            {"product", or_null(found.range.product)},
            {"oldest", or_null(found.range.oldest)},
            {"newest", or_null(found.range.newest)},
            {"needed_for", finding.needed_for},
            {"install", finding.install}};
}

} // namespace

ExitStatus doctor_command(const Options& options) {
    std::string text;
    nlohmann::ordered_json tools;
    for (const Finding& finding : findings()) {
        text += lines_about(finding);
        tools[std::string(finding.name)] = json_about(finding);
    }
    OutputFiles outputs;
    if (!options.json.empty()) {
        outputs.open(options.json)
            .write(nlohmann::ordered_json{{"version", ODDCORE_VERSION}, {"tools", tools}}.dump(2) +
                   "\n");
    }
    write_standard_output(text + "\nAssembling, and running, co-simulating and debugging the "
                                 "built-in machines, need none of these.\n");
    outputs.commit();
    return exit_success;
}

} // namespace oddcore::cli
