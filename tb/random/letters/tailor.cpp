#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/random/bin_name.hpp"
#include "oddcore/random/letters/randomizer.hpp"
#include "oddcore/random/letters/subset.hpp"

namespace oddcore::letters {
namespace {

std::vector<NamedOperation> named_operations() {
    std::vector<NamedOperation> all;
    all.reserve(forms.size());
    for (const Form& form : forms) {
        all.push_back({{form.opcode}});
    }
    return all;
}

bool allows_record(const Limits& limits, ByteSpan bytes) {
    const auto record = record_from<Retire>(bytes);
    return (limits.faults || record.fault == FaultCode::none) &&
           allows(limits, name_of(record.opcode));
}

bool allows_any(const Limits& limits, std::string_view opcodes) {
    return std::ranges::any_of(opcodes, [&](char opcode) { return allows(limits, opcode); });
}

std::vector<Trial> rewrite_with_ending(const Trial& trial, const Image& image, const Config& config,
                                       ByteSpan records, const Limits& limits) {
    std::vector<Trial> candidates = rewrite_last_steps(trial, image, config, records);
    for (Trial& candidate : candidates) {
        std::erase_if(candidate.lines,
                      [&](const std::string& line) { return !allows(limits, line.front()); });
        if (!allows(limits, 'Z')) { // which the empty cells hold
            add_ending(candidate, limits);
        }
    }
    return candidates;
}

bool reaches(const Limits& limits, const BinName& name) {
    const bool has_values = allows_any(limits, "KJPO");
    if (name.starts("instruction")) {
        const char opcode = name.word(1).front();
        const bool is_fault = name.has("bad") || form_of(letter_of(opcode).value_or(0)) == nullptr;
        const bool is_unequal = name.ends("<") || name.ends(">");
        return allows(limits, opcode) && (limits.faults || !is_fault) &&
               (!is_unequal || (has_values && allows_any(limits, "SH")));
    }
    if (name.starts("sum") || name.starts("comparison")) {
        return has_values && allows_any(limits, name.starts("sum") ? "A" : "SH");
    }
    return name.has("fetch at") || allows_any(limits, name.has("load") ? "PO" : "RN");
}

} // namespace

bool allows(const Limits& limits, char opcode) {
    return limits.allows(std::ranges::find(forms, opcode, &Form::opcode) - forms.begin());
}

void add_ending(Trial& trial, const Limits& limits) {
    if (allows_any(limits, "ZB")) {
        trial.lines.emplace_back(allows(limits, 'Z') ? "Z" : "end: B@end");
        return;
    }
    for (const char* filler : {"F", "VD", "JD", "KDZ"}) {
        if (allows(limits, *filler)) {
            trial.lines.insert(trial.lines.end(), steps_ahead, filler);
            return;
        }
    }
}

BinFilter bins_within(const Limits& limits) {
    return [&limits](std::string_view bin) { return reaches(limits, BinName(bin)); };
}

const Tailor tailor{named_operations,     allows_record,       make_limited_trial,
                    make_directed_trials, rewrite_with_ending, bins_within};

} // namespace oddcore::letters
