#include "oddcore/isa/attowpu/retire.hpp"
#include "oddcore/random/attowpu/operation.hpp"
#include "oddcore/random/attowpu/randomizer.hpp"

namespace oddcore::attowpu {
namespace {

std::vector<NamedOperation> named_operations() {
    std::vector<NamedOperation> all;
    for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
        for (Operation operation{unit, 0}; operation.code < 1U << operation.kind().code_bits;
             ++operation.code) {
            NamedOperation named{operation.title(), {std::string(operation.kind().name)}};
            std::ranges::replace(named.name, ' ', '.');
            if (!operation.name().empty()) {
                named.groups.emplace_back(operation.name());
            }
            all.push_back(std::move(named));
        }
    }
    return all;
}

/// Changes of wires, quick jumps and the halt are the core itself, and are in every subset.
bool allows_record(const Limits& limits, ByteSpan bytes) {
    const auto record = record_from<Retire>(bytes);
    return record.command == 0 || limits.allows(Operation::on(record.bus).index());
}

std::vector<Trial> rewrite_in_subset(const Trial& trial, const Image& image, const Config& config,
                                     ByteSpan records, const Limits& limits) {
    std::vector<Trial> candidates = rewrite_commands(trial, image, config, records);
    if (!limits.allows(operation_of(temp_unit, "TMP_WR").index())) { // the only one that it adds
        for (Trial& candidate : candidates) {
            std::erase_if(candidate.lines, [](const std::string& line) {
                return line.find("[TMP_WR,") != std::string::npos;
            });
        }
    }
    return candidates;
}

} // namespace

const Tailor tailor{named_operations,     allows_record,     make_limited_trial,
                    make_directed_trials, rewrite_in_subset, bins_within};

} // namespace oddcore::attowpu
