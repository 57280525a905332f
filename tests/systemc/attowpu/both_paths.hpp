#pragma once

#include "helpers/engines/engines.hpp"
#include "raw_code.hpp"

namespace oddcore::test {

/// The attocode memory has 4 KB and A and B 64 bytes each, unless the settings say otherwise.
Config small_attowpu(std::vector<std::string> settings = {});

struct TwinRun {
    std::uint64_t steps = 100'000;
    std::vector<std::string> settings;
    /// 0 runs it in one piece, with no records and no idle proof. Any other cuts it at random.
    std::uint64_t seed = 0;
};

/// Runs the code on the plain stepper, and then on the fast path. At each pause they must agree in
/// their records, in the kernel's time, and in all that a snapshot holds, the idle proof included.
void require_paths_agree(Engine& model, const RawCode& code, const TwinRun& run);

} // namespace oddcore::test
