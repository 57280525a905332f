#pragma once

#include "oddcore/tools/panel/driver.hpp"

namespace oddcore::panel {

/// Follows the rows that the ODRA's readers and punches move.
std::unique_ptr<Follower> make_tape_follower();

/// Each mounted tape at its reader, and the end of each punched one.
class OdraTapes {
public:
    void draw(Driver& driver);

private:
    std::uint64_t rows_read_before(Driver& driver, std::uint8_t reader, std::uint64_t followed);

    /// By reader, what was read before the snapshot that the run started from.
    std::map<std::uint8_t, std::uint64_t> read_before_;
    unsigned starts_seen_ = 0;
};

} // namespace oddcore::panel
