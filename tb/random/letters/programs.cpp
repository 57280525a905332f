#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/isa/letters/retire.hpp"
#include "oddcore/random/letters/randomizer.hpp"
#include "oddcore/random/letters/subset.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace oddcore::letters {
namespace {

class ProgramMaker {
public:
    ProgramMaker(Random& random, const Limits& limits)
        : random_(random), limits_(limits), start_(any_letter()),
          recklessness_(random.pick({10, 60, 400})) {
        start_ = limits.pins("start") ? start_of(limits.config) : start_;
    }

    /// A loop, with a few cells after it that stores prefer, so that most programs last.
    Trial make() {
        Trial trial{.settings = {fmt::format("start={}", name_of(start_))}, .max_steps = 2000};
        std::size_t used = 0;
        for (std::uint32_t constants = random_.below(3); constants > 0 && allows(limits_, 'K');
             --constants, used += 3) {
            trial.lines.push_back(instruction(*form_of(*letter_of('K'))));
        }
        const bool is_ring = wants_ring();
        const std::size_t length = is_ring ? letter_count + 1 : random_.between(14, 21);
        std::vector<const Form*> chosen;
        for (unsigned misfits = 0; used + 1 < length && misfits < 16;) {
            const Form& form = any_form();
            if (used + form.parameters.size() >= letter_count) {
                ++misfits;
                continue;
            }
            starts_.push_back(plus(start_, used));
            chosen.push_back(&form);
            used += 1 + form.parameters.size();
        }
        first_spare_ = is_ring ? 0 : used + 2;
        for (const Form* form : chosen) {
            trial.lines.push_back(instruction(*form));
            if (random_.one_in(recklessness_ * 2)) {
                trial.lines.back().front() = name_of(any_letter());
            }
        }
        if (!is_ring) {
            trial.lines.push_back({allows(limits_, 'B') ? 'B' : 'Z', name_of(starts_.front())});
            for (std::size_t i = first_spare_; i < letter_count; ++i) {
                trial.lines.push_back({name_of(any_letter())});
            }
        }
        return trial;
    }

private:
    Letter any_letter() { return static_cast<Letter>(random_.below(letter_count)); }
    bool slips() { return random_.one_in(recklessness_); }

    /// Code in all 26 cells loops without a jump, and runs in cells that a pinned start would
    /// spare.
    bool wants_ring() {
        if (!allows(limits_, 'B')) {
            return !allows(limits_, 'Z') || !random_.one_in(4);
        }
        return limits_.pins("start") && random_.one_in(8);
    }

    const Form& any_form() {
        for (;;) {
            const Form& form = limits_.shows_results && random_.one_in(4)
                                   ? *form_of(*letter_of(random_.pick({'V', 'V', 'R'})))
                                   : any_form_at_all();
            if (allows(limits_, form.opcode)) {
                return form;
            }
        }
    }

    const Form& any_form_at_all() {
        // These keep the registers changing from one round to the next, and look at them.
        if (random_.one_in(2)) {
            return *form_of(*letter_of(random_.pick({'A', 'J', 'J', 'S'})));
        }
        for (;;) {
            const Form& form = forms.at(random_.below(forms.size()));
            // These end a program, shorten its loop or write all over it.
            if (std::string_view("ZBN").find(form.opcode) == std::string::npos ||
                random_.one_in(recklessness_ / 10)) {
                return form;
            }
        }
    }

    Letter parameter(const Form& form, std::size_t index) {
        if (slips() || form.parameters[index] == 'l' || (form.opcode == 'P' && index == 1)) {
            return random_.one_in(3) ? random_.pick<Letter>({0, 1, 25}) : any_letter();
        }
        if (form.takes_register(index)) {
            return static_cast<Letter>(random_.between(1, register_count));
        }
        return form.opcode == 'R'
                   ? plus(start_, first_spare_ + random_.below(letter_count - first_spare_))
                   : random_.pick(starts_);
    }

    std::string instruction(const Form& form) {
        std::string text{form.opcode};
        for (std::size_t i = 0; i < form.parameters.size(); ++i) {
            text += name_of(parameter(form, i));
        }
        return text;
    }

    Random& random_;
    const Limits& limits_;
    Letter start_;
    int recklessness_;
    std::vector<Letter> starts_;
    std::size_t first_spare_ = 0;
};

} // namespace

Trial make_random_trial(Random& random) {
    return make_limited_trial(random, {Config("letters", settings())});
}

Trial make_limited_trial(Random& random, const Limits& limits) {
    return ProgramMaker(random, limits).make();
}

/// Sets the registers and the comparison as they were, then repeats the last instructions.
std::vector<Trial> rewrite_last_steps(const Trial& trial, const Image& /*image*/,
                                      const Config& /*config*/, ByteSpan records) {
    std::vector<Retire> steps;
    for_each_record<Retire>(records, [&](const Retire& record) { steps.push_back(record); });
    std::vector<Trial> candidates;
    for (std::size_t kept = 1; kept <= std::min<std::size_t>(steps.size(), 2); ++kept) {
        std::array<Letter, register_count + 1> registers{};
        Relation comparison = Relation::equal;
        for (const Retire& record : std::span(steps).first(steps.size() - kept)) {
            registers.at(record.rd) = record.rd_value;
            comparison = record.comparison;
        }
        Trial& candidate = candidates.emplace_back(trial);
        candidate.lines = {"KAB", comparison == Relation::equal  ? "HAB"
                                  : comparison == Relation::less ? "HAC"
                                                                 : "HAA"};
        for (Letter name = 1; name <= register_count; ++name) {
            candidate.lines.push_back({'K', name_of(name), name_of(registers.at(name))});
        }
        for (const Retire& record : std::span(steps).last(kept)) {
            candidate.lines.push_back(record.instruction().text());
        }
        candidate.max_steps = candidate.lines.size() + 1;
    }
    return candidates;
}

} // namespace oddcore::letters
