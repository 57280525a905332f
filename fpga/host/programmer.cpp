#include "oddcore/board/programmer.hpp"

#include "oddcore/run/board_settings.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"

#include <fmt/format.h>

namespace oddcore::board {

const Tool& find_programmer(std::string_view name) {
    for (const Tool& tool : programmers) {
        if (name.empty() ? !tool.find().empty() : tool.name == name) {
            tool.require();
            return tool;
        }
    }
    throw Error(fmt::format("this needs {} or {}, and neither is on the PATH; on Debian: apt "
                            "install {}",
                            programmers[0].name, programmers[1].name, programmers[1].package));
}

std::string read_bitstream(const std::filesystem::path& file) {
    constexpr std::string_view preamble = "\x7E\xAA\x99\x7E";
    constexpr std::size_t longest_comment = 1024;
    std::string bytes = read_file(file);
    if (bytes.find(preamble) > longest_comment) {
        throw Error(fmt::format("{} is not an iCE40 bitstream; 'oddcore board build' makes one",
                                file.string()));
    }
    return bytes;
}

// The tools tell the format from the name, so they get a copy.
void flash(const Tool& programmer, std::string_view bitstream, const Config& config) {
    const ScratchFolder folder;
    write_file(folder.path() / "board.bin", bitstream);
    std::vector<std::string> arguments{"board.bin"};
    if (programmer.name == programmers[0].name) {
        arguments = {"-b", config.text(loader_name_key), "-f", "board.bin"};
    }
    run_tool_or_throw(programmer, arguments, folder.path());
}

} // namespace oddcore::board
