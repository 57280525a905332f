#pragma once

#include <filesystem>
#include <string_view>

namespace oddcore {

/// One of the folders that are installed with the command: `rtl`, `fpga` or `firmware`. They are
/// sought in $ODDCORE_DATA, or else relative to the executable. Throws Error if it is not there.
std::filesystem::path data_folder(std::string_view name);

} // namespace oddcore
