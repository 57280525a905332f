#include "oddcore/board/programmer.hpp"

#include "oddcore/board/ice40_format.hpp"
#include "oddcore/run/board_settings.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

namespace oddcore::board {
namespace {

bool has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// What follows the last `mark`. Empty if there is none.
std::string_view after_last(std::string_view text, std::string_view mark) {
    const std::size_t at = text.rfind(mark);
    return at == std::string_view::npos ? "" : text.substr(at + mark.size());
}

/// What a programmer's output says. CDONE is the pin by which the chip shows that it has started.
struct Account {
    bool failed = false;
    bool verified = false;
    bool started = false;
    bool stayed_off = false;

    Account(const Tool& programmer, const std::string& output) {
        if (programmer.name == iceprog_tool.name) {
            verified = has(output, "VERIFY OK");
            started = after_last(output, "cdone: ").starts_with("high");
            stayed_off = after_last(output, "cdone: ").starts_with("low");
            return;
        }
        const std::string before = to_upper(output.substr(0, output.rfind("Wait for CDONE")));
        failed = has(before, "FAIL") || has(before, "ERROR");
        verified = has(output, "Verifying write");
        started = has(after_last(output, "Wait for CDONE"), "DONE");
        stayed_off = has(after_last(output, "Wait for CDONE"), "FAIL");
    }
};

} // namespace

const Tool& find_programmer(std::string_view name) {
    for (const Tool& tool : programmers) {
        if (name.empty() ? !tool.find().empty() : tool.name == name) {
            tool.require();
            return tool;
        }
    }
    throw Error(fmt::format("this needs {} or {}, and neither is on the PATH; on Debian: apt "
                            "install {}",
                            programmers[0].name, programmers[1].name, programmers[0].package));
}

std::string read_bitstream(const std::filesystem::path& file) {
    std::string bytes = read_file(file);
    if (const std::optional<std::string> flaw = flaw_in_bitstream(bytes)) {
        throw Error(fmt::format("{} is not an iCE40 bitstream: {}; 'oddcore board build' makes one",
                                file.string(), *flaw));
    }
    return bytes;
}

// The tools tell the format from the name, so they get a copy.
bool flash(const Tool& programmer, std::string_view bitstream, const Config& config) {
    const ScratchFolder folder;
    write_file(folder.path() / "board.bin", bitstream);
    std::vector<std::string> arguments{"board.bin"};
    if (programmer.name == fpga_loader_tool.name) {
        arguments = {"-b", config.text(loader_name_key), "--verify", "-f", "board.bin"};
    }
    const ToolResult result = run_tool(programmer, arguments, folder.path());
    const Account account(programmer, result.output);
    if (!result.succeeded || account.failed) {
        throw ToolError(fmt::format("{} failed", programmer.name), result.ending());
    }
    if (account.stayed_off) {
        throw ToolError(
            fmt::format("{} wrote the flash memory, but the FPGA did not start from it: "
                        "CDONE stayed low",
                        programmer.name),
            result.ending());
    }
    return account.verified && account.started;
}

} // namespace oddcore::board
