#pragma once

#include "oddcore/drum/profile/profile.hpp"
#include "oddcore/run/program.hpp"

namespace oddcore::drum {

/// A source line, or an address that has no source. Its texts are printable UTF-8.
struct ProfileLine {
    std::string file; ///< Empty without a source.
    std::size_t number = 0;
    std::string text;
    std::vector<odra::Address> addresses; ///< Those that the run used, in rising order.
    Figures figures;

    /// `file:line` without the folder, or else the address.
    std::string place() const;
    std::string_view trimmed_text() const;
};

/// Every line of every source file, and then the used addresses that have no source.
std::vector<ProfileLine> profile_lines(const Program& program, const Profile& profile);

} // namespace oddcore::drum
