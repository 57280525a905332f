#include "oddcore/isa/km/retire.hpp"
#include "oddcore/random/km/draft.hpp"
#include "oddcore/random/km/randomizer.hpp"

namespace oddcore::km {
namespace {

std::vector<NamedOperation> named_operations() {
    std::vector<NamedOperation> all(OperationSet().size());
    for (const Form& form : forms()) {
        all.at(static_cast<std::size_t>(form.operation)).name = form.mnemonic;
    }
    return all;
}

bool allows_record(const Limits& limits, ByteSpan bytes) {
    const auto record = record_from<Retire>(bytes);
    if (record.fault != FaultCode::none && !limits.faults) {
        return false;
    }
    const auto opcode = static_cast<std::uint8_t>(record.insn);
    const Form* form = form_of(opcode);
    const bool fetched_nothing = record.fault == FaultCode::outside_code && opcode == halt_opcode;
    return form == nullptr || fetched_nothing ||
           limits.allows(static_cast<std::size_t>(form->operation));
}

/// A rewrite runs into the HALT that ends all code. Without that one it needs another ending.
std::vector<Trial> rewrite_with_ending(const Trial& trial, const Image& image, const Config& config,
                                       ByteSpan records, const Limits& limits) {
    std::vector<Trial> candidates = rewrite_last_steps(trial, image, config, records);
    Random unused(0, 0);
    Draft ending(unused, limits);
    if (!ending.allows(Op::halt)) {
        write_plain_ending(ending);
    }
    for (Trial& candidate : candidates) {
        candidate.lines.insert(std::ranges::find(candidate.lines, ".DATA"), ending.lines.begin(),
                               ending.lines.end());
    }
    return candidates;
}

} // namespace

const Tailor tailor{named_operations,     allows_record,       make_limited_trial,
                    make_directed_trials, rewrite_with_ending, bins_within};

} // namespace oddcore::km
