#include "oddcore/toolchain/known_tools.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

namespace oddcore {
namespace {

using Standing = InstalledTool::Standing;

/// Takes the number at the start, and the dot after it. Where there is none, it is 0.
std::uint64_t take_number(std::string_view& version) {
    const std::string_view digits = version.substr(0, version.find('.'));
    version.remove_prefix(std::min(digits.size() + 1, version.size()));
    return parse_digits(digits, 10).value_or(0);
}

/// The first word of digits with dots between them. No tool has a better form for its version.
std::string version_in(std::string_view answer) {
    for (std::size_t start = 0; start < answer.size(); ++start) {
        std::string_view word = answer.substr(start);
        word = word.substr(0, word.find_first_not_of("0123456789."));
        word = word.substr(0, word.find_last_not_of('.') + 1);
        if (word.find('.') != std::string_view::npos && is_digit(word.front())) {
            return std::string(word);
        }
        start += word.size();
    }
    return {};
}

InstalledTool examine(const KnownTool& known) {
    InstalledTool found{.path = known.tool.find()};
    if (!known.ranges.empty()) {
        found.range = known.ranges.back();
    }
    if (found.path.empty()) {
        return found;
    }
    found.standing = Standing::present;
    if (known.version_option.empty()) {
        return found;
    }
    const ToolResult result = run_tool(known.tool, {std::string(known.version_option)}, "/");
    found.answer = result.output;
    found.version = result.succeeded ? version_in(found.answer) : "";
    for (const VersionRange& range : known.ranges) {
        if (to_upper(found.answer).find(to_upper(range.product) + " VERSION") !=
            std::string::npos) {
            found.range = range;
        }
    }
    if (found.version.empty()) {
        found.standing = Standing::unreadable;
    } else if (!known.ranges.empty()) {
        found.standing = compare_versions(found.version, found.range.oldest) < 0 ? Standing::older
                         : compare_versions(found.version, found.range.newest) > 0
                             ? Standing::newer
                             : Standing::supported;
    }
    return found;
}

} // namespace

// docs/install.md has the same ranges, and a test keeps the two alike.
std::span<const KnownTool> known_tools() {
    constexpr std::string_view simulating =
        "--rtl, --engine netlist, fuzz --coverage, mutate and the virtual board";
    static const std::vector<KnownTool> all{
        {verilator_tool, simulating, "verilator", "--version", {{"Verilator", "5.006", "5.052"}}},
        {compiler_tool,
         simulating,
         "gxx",
         "--version",
         {{"Clang", "14", "23"}, {"GCC", "12", "16"}}},
        {make_tool, simulating, "make", "--version"},
        {yosys_tool,
         "--engine netlist, mutate and board build",
         "yosys",
         "-V",
         {{"Yosys", "0.23", "0.69"}}},
        {abc_tool, "the proofs of mutate", "yosys"},
        {nextpnr_tool, "board build", "", "--version", {{"nextpnr", "0.4", "0.7"}}},
        {icepack_tool, "board build"},
        {iceprog_tool, "board flash, unless there is openFPGALoader"},
        {fpga_loader_tool, "board flash, unless there is iceprog", "", "--Version"},
    };
    return all;
}

int compare_versions(std::string_view version, std::string_view bound) {
    while (!bound.empty()) {
        const std::uint64_t mine = take_number(version);
        if (const std::uint64_t theirs = take_number(bound); mine != theirs) {
            return mine < theirs ? -1 : 1;
        }
    }
    return 0;
}

const InstalledTool& installed(const Tool& tool) {
    static std::mutex guard;
    // By the path too, since a program that links this may change its PATH.
    static std::map<std::pair<std::string, std::filesystem::path>, InstalledTool> examined;
    const std::scoped_lock lock(guard);
    const std::pair key(std::string(tool.name), tool.find());
    if (!examined.contains(key)) {
        const auto known = std::ranges::find(known_tools(), tool.name,
                                             [](const KnownTool& each) { return each.tool.name; });
        examined[key] = examine(known != known_tools().end() ? *known : KnownTool{tool});
    }
    return examined.at(key);
}

const InstalledTool& require_tool(const Tool& tool, const MessageSink& tell) {
    static std::mutex guard;
    static std::set<const InstalledTool*> told;
    tool.require();
    const InstalledTool& found = installed(tool);
    const std::scoped_lock lock(guard);
    if (found.standing != Standing::supported && !found.range.product.empty() &&
        told.insert(&found).second) {
        tell({Severity::warning,
              fmt::format(
                  "{} {}, and oddcore is known to work with {} {} to {}; see 'oddcore doctor'",
                  tool.name,
                  found.version.empty() ? "does not tell its version"
                                        : "is version " + found.version,
                  found.range.product, found.range.oldest, found.range.newest)});
    }
    return found;
}

} // namespace oddcore
