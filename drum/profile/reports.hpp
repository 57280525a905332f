#pragma once

#include "oddcore/drum/profile/lines.hpp"

#include <nlohmann/json_fwd.hpp>

namespace oddcore::drum {

/// All that the reports tell.
struct Findings {
    std::string program; ///< Its path, as printable UTF-8.
    std::string_view stop;
    const Profile& profile;
    std::vector<ProfileLine> lines;
};

/// The `top` lines that took longest, and the totals.
std::string profile_table(const Findings& findings, std::uint64_t top);
std::string profile_csv(const Findings& findings);

enum class Listed { executed_lines, all_lines };
nlohmann::ordered_json profile_json(const Findings& findings, Listed listed);

std::string profile_page(const Findings& findings);

} // namespace oddcore::drum
