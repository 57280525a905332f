#pragma once

#include "oddcore/tools/fuzz/results.hpp"

namespace oddcore::fuzz {

/// As in a shard without programs. That is no agreement.
bool checked_nothing(const Results& results);

/// A line for the outcome, and one for each kind of coverage.
std::string summary(const Results& results);
/// For --until-covered: whether it closed. It has no line end.
std::string closure(const Results& results);
/// The totals by group, and every bin, line and toggle that was missed.
std::string coverage_report(const Results& results);
/// A test case for each program. The directed ones are a suite of their own.
std::string junit(const Results& results);
/// One case in error, for a campaign that could not be run.
std::string junit_of_error(std::string_view machine, std::string_view error);

} // namespace oddcore::fuzz
