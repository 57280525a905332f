#include "oddcore/random/km/bin_group.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::km {

std::string name_of(const Form& form) {
    std::vector<char> operands(form.registers, 'r');
    if (form.has_immediate()) {
        operands.push_back('n');
    }
    return fmt::format("{}{}{}", form.mnemonic, operands.empty() ? "" : " ",
                       fmt::join(operands, ","));
}

} // namespace oddcore::km
