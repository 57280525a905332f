#include "oddcore/random/bin_name.hpp"
#include "oddcore/random/km/draft.hpp"
#include "oddcore/random/km/randomizer.hpp"

namespace oddcore::km {
namespace {

/// A bin needs each instruction that it names, and those with which programs set its scene.
class Reach {
public:
    explicit Reach(const Limits& limits) : limits_(limits) {
        Random unused(0, 0);
        sets_ = Draft(unused, limits).can_set();
    }

    bool operator()(std::string_view bin) const {
        const BinName name(bin);
        for (const Form& form : forms()) {
            if (!has(form.operation) && std::ranges::count(name.words(), form.mnemonic) != 0) {
                return false;
            }
        }
        const std::string_view group = name.word(0);
        if (group == "form") {
            return can_run(name);
        }
        if (group == "segment") {
            return segment(name);
        }
        if (group == "halt") {
            return has(Op::halt) && (name.has("before") || has(Op::jmp));
        }
        if (group == "fault") {
            return limits_.faults && can_run(name) && fault(name);
        }
        if (group == "jump") {
            return can_run(name) && jump(name);
        }
        if (group == "address") {
            return address(name);
        }
        if (group == "console" || group == "byte") {
            return console(name);
        }
        return sets_ && can_run(name) && (!name.starts("operands POP") || has(Op::push));
    }

private:
    bool has(Op operation) const { return limits_.allows(static_cast<std::size_t>(operation)); }
    template <class Predicate>
    bool has_form(Predicate suits) const {
        return std::ranges::any_of(
            forms(), [&](const Form& form) { return has(form.operation) && suits(form); });
    }
    bool has_any(std::initializer_list<Op> operations) const {
        return std::ranges::any_of(operations, [this](Op operation) { return has(operation); });
    }
    bool decides() const {
        return has(Op::cmp) &&
               has_form([](const Form& form) { return is_conditional_jump(form.operation); });
    }
    std::uint64_t most_bytes(std::string_view space) const {
        return limits_.number_or("memory." + std::string(space), max_segment_bytes);
    }

    /// Only MOV loads a label.
    bool can_run(const BinName& name) const {
        if (name.has("RET")) {
            return (has(Op::mov) && has(Op::push)) || (has(Op::call) && has(Op::jmp)) ||
                   name.has("RET reads");
        }
        return has(Op::mov) || !(name.has("JMP r") || name.has("CALL r"));
    }

    bool segment(const BinName& name) const {
        const Setting& setting = *limits_.config.find("memory." + std::string(name.word(1)));
        if (!limits_.pins(setting.key)) {
            return !name.has("code of the least") || has(Op::halt);
        }
        const std::uint64_t size = limits_.config.number(setting.key);
        return name.has(size == setting.least  ? "least"
                        : size == setting.most ? "greatest"
                                               : "another");
    }

    bool address(const BinName& name) const {
        const std::uint64_t bit = std::uint64_t{1} << name.last_number();
        if (name.has("fetch")) {
            if (bit == 1) { // only an instruction of one byte leads there
                return has_any({Op::nop, Op::movsd});
            }
            constexpr std::uint64_t without_gaps = 512;
            return bit < most_bytes("code") && (bit <= without_gaps || has(Op::jmp) || decides());
        }
        const bool reads = name.word(4) == "read";
        const bool has_access = name.word(3) == "data"
                                    ? has_any({reads ? Op::load : Op::stor, Op::movsd})
                                : reads ? has(Op::pop) || (has(Op::ret) && can_run(BinName("RET")))
                                        : has_any({Op::push, Op::call});
        return has_access && bit + (name.has("top bit") ? 3 : 0) < most_bytes(name.word(3));
    }

    bool jump(const BinName& name) const {
        if (name.has("an operand")) {
            return decides() && has(Op::bit_xor) &&
                   has_any({Op::inc, Op::dec, Op::bit_not, Op::outc});
        }
        if (name.has("distance")) {
            return decides() && std::uint64_t{1} << name.last_number() <= most_bytes("code");
        }
        return (!name.has("back") || has(Op::jmp)) &&
               (!name.has(" on ") || name.has("no flag") || has(Op::cmp));
    }

    bool console(const BinName& name) const {
        if (name.has("suffix")) {
            return !limits_.pins(outd_suffix_key) ||
                   limits_.config.text(outd_suffix_key).size() == name.last_number();
        }
        if (name.has("INP")) {
            // What ends a number is seen only as the next instruction reads it.
            return !limits_.pins(console_input_key) &&
                   (!name.has("stops at") || has_any({Op::inpc, Op::inps}));
        }
        return sets_;
    }

    bool bad_register(const BinName& name) const {
        if (name.has("division")) {
            return has(Op::div);
        }
        return has_form([&](const Form& form) {
            const Op operation = form.operation;
            const bool reaches_memory =
                (operation >= Op::load && operation <= Op::pop) || operation == Op::call;
            const char* use = operation >= Op::outd ? "for the console"
                              : reaches_memory      ? "for memory"
                                                    : "for neither";
            return form.registers > (name.has("second") ? 1 : 0) &&
                   (name.has("code") || name.has(use));
        });
    }

    bool fault(const BinName& name) const {
        if (name.has("register")) {
            return bad_register(name);
        }
        if (name.has("cut after")) {
            return has(Op::jmp) && has_form([&](const Form& form) {
                       return std::to_string(form.size()) == name.word(3);
                   });
        }
        if (name.has("code segment")) {
            const bool is_full = most_bytes("code") == max_segment_bytes;
            const bool fits =
                name.has("greatest") ? is_full : !is_full || !limits_.pins("memory.code");
            return fits && has(Op::jmp) &&
                   (name.has("across") || has_any({Op::mov, Op::mul, Op::cmp}));
        }
        if (name.has("conditional")) {
            return decides();
        }
        if (name.has("fetch outside")) {
            return has_any({Op::jmp, Op::call}) || decides();
        }
        if (name.has("access outside")) {
            return has_any({Op::load, Op::stor}) ||
                   (sets_ && has_any({Op::movsd, Op::push, Op::pop, Op::call, Op::ret}));
        }
        if (name.has("after RET") || name.has("OUTS runs")) {
            return sets_ && has(name.has("RET") ? Op::push : Op::stor);
        }
        return name.has("unknown") ||
               (sets_ && !(name.has("INP") && limits_.pins(console_input_key)));
    }

    const Limits& limits_;
    bool sets_ = false; ///< Whether a register can be given any value.
};

} // namespace

BinFilter bins_within(const Limits& limits) {
    return Reach(limits);
}

} // namespace oddcore::km
