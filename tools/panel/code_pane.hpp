#pragma once

#include "oddcore/tools/panel/driver.hpp"

namespace oddcore::panel {

/// The source with its current line, the instructions, and the last steps. A click in the margin
/// sets or removes a breakpoint.
class CodePane {
public:
    void draw(Driver& driver, std::uint64_t current_address);

private:
    void draw_source(Driver& driver, SourceLine current);
    void choose_file(const SourceIndex& source);
    void draw_instructions(Driver& driver, std::uint64_t current);

    std::string file_;                              ///< By name, since a reload replaces the files.
    std::pair<std::uint64_t, unsigned> place_seen_; ///< The step, and the driver's starts.
    bool follows_ = true; ///< Whether to bring the current line into view.
    std::uint64_t first_instruction_ = 0;
};

} // namespace oddcore::panel
