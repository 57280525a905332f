#pragma once

#include <string>
#include <vector>

namespace oddcore::cli {

enum ExitStatus : int {
    exit_success = 0,
    exit_bad_input = 1,
    exit_usage = 2,
    exit_fault = 3,
    exit_mismatch = 4,
    exit_interrupt = 130,
};

/// The oddcore command. The first argument is the name that it was called by.
int main(const std::vector<std::string>& arguments);

} // namespace oddcore::cli
