#pragma once

#include "oddcore/tools/panel/driver.hpp"
#include "oddcore/tools/panel/widgets.hpp"

namespace oddcore::panel {

/// The registers. A click on one lets the user type a new value.
class RegisterPane {
public:
    void draw(Driver& driver);

private:
    void draw_value(Driver& driver, const Register& shown);

    InPlaceEditor editor_;
    std::uint64_t step_seen_ = 0;
    std::vector<Register> at_step_seen_;
    std::vector<Register> before_; ///< At the step that was shown before that.
};

/// The same for any of the memories.
class MemoryPane {
public:
    void draw(Driver& driver);

private:
    void draw_choices(Driver& driver);
    void draw_row(Driver& driver, const Words& words, float address_width);
    void write(Inspector& inspector, std::uint64_t address, const std::string& typed) const;

    InPlaceEditor editor_;
    std::optional<std::size_t> memory_;
    std::uint64_t first_address_ = 0;
    std::optional<std::uint64_t> sought_;
    std::string typed_place_;
};

} // namespace oddcore::panel
