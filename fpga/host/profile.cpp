#include "oddcore/board/profile.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/toolchain/data_folder.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

namespace oddcore::board {

std::filesystem::path profile_file(std::string_view board, std::string_view machine) {
    namespace fs = std::filesystem;
    const std::string file = fmt::format("{}.yaml", machine);
    std::error_code failure;
    if (board.find_first_of("/.") != std::string_view::npos) {
        return fs::is_directory(board, failure) ? fs::path(board) / file : fs::path(board);
    }
    const fs::path boards = data_folder("fpga") / "boards";
    if (fs::is_directory(boards / board, failure)) {
        return boards / board / file;
    }
    std::set<std::string> names;
    for (const fs::directory_entry& entry : fs::directory_iterator(boards, failure)) {
        names.insert(entry.path().filename());
    }
    throw UsageError(fmt::format("unknown board {}; the boards are: {}; for one of your own, give "
                                 "the path of its profile or folder, as in ./{}",
                                 in_quotes(board), fmt::join(names, ", "), board));
}

void apply_profile(Config& config, std::string_view board) {
    apply_yaml(config, TextFile::read(profile_file(board, config.machine()), Encoding::detect,
                                      max_config_bytes));
}

} // namespace oddcore::board
