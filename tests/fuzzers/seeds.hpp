#pragma once

#include "target.hpp"

#include <filesystem>

namespace oddcore::fuzzers {

/// The contents of every such file under firmware/ and tests/.
Inputs project_files(std::string_view extension);

/// Copies what is in these folders of the repository to the scratch folder, for includes to find.
void copy_to_scratch(std::initializer_list<std::string_view> folders);

void save(const std::filesystem::path& path, std::string_view bytes);

} // namespace oddcore::fuzzers
