#pragma once

#include "oddcore/tools/fuzz/results.hpp"

namespace oddcore::fuzz {

/// A line for the outcome, and one for each kind of coverage.
std::string summary(const Results& results);
/// The totals by group, and every bin, line and toggle that was missed.
std::string coverage_report(const Results& results);
/// A test case for each program.
std::string junit(const Results& results);

} // namespace oddcore::fuzz
