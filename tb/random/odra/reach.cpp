#include "oddcore/isa/odra/devices.hpp"
#include "oddcore/random/bin_name.hpp"
#include "oddcore/random/odra/fixed_bins.hpp"
#include "oddcore/random/odra/float_bins.hpp"
#include "oddcore/random/odra/randomizer.hpp"
#include "oddcore/random/odra/source.hpp"
#include "oddcore/random/odra/surroundings.hpp"

namespace oddcore::odra {
namespace {

/// A bin needs an opcode of the kind that it names, on a variant and with settings that suit it.
class Reach {
public:
    explicit Reach(const Limits& limits) : limits_(limits), hardware_(Hardware::of(limits.config)) {
        Bins bins;
        const FixedPointBins fixed(bins, limits.excluded);
        const FloatingPointBins floating(bins, limits.excluded);
        arithmetic_.insert(bins.names.begin(), bins.names.end());
    }

    bool operator()(std::string_view bin) const {
        const BinName name(bin);
        const std::string_view group = name.word(0);
        if (group == "opcode") {
            return opcode(name);
        }
        if (group == "route" || group == "modification") {
            return route(name);
        }
        if (group == "jump" || name.starts("lone-bit SKLC")) {
            return has_named(name.word(1).substr(0, 4)) && jump(name);
        }
        if (group == "search" || group == "track" || group == "interleave") {
            return drum(name);
        }
        if (group == "write" || group == "block") {
            return write(name);
        }
        if (group == "device" || group == "stop") {
            return group == "stop" ? stop(name) : device(name);
        }
        return group == "strap" ? strap(name) : arithmetic_.contains(bin) && arithmetic(name);
    }

private:
    bool has_ferrite() const { return !limits_.pins("variant") || hardware_.ferrite; }
    bool exists(const Opcode& opcode) const {
        return opcode.needs == Needs::nothing || !limits_.pins("variant") ||
               (opcode.needs == Needs::ferrite ? hardware_.ferrite : hardware_.umcs);
    }
    template <class Predicate>
    bool has_any(Predicate suits) const {
        return std::ranges::any_of(opcodes(), [&](const Opcode& opcode) {
            return limits_.allows(opcode.tpg) && exists(opcode) && suits(opcode);
        });
    }
    bool has_form(Form form) const {
        return has_any([&](const Opcode& opcode) { return opcode.form == form; });
    }
    bool has_named(std::string_view start) const {
        return has_any([&](const Opcode& opcode) { return opcode.notation.starts_with(start); });
    }
    /// By the first digit of its opcode.
    bool has_float(unsigned least, unsigned most) const {
        return has_any([&](const Opcode& opcode) {
            return opcode.form == Form::floating && opcode.tpg / 64U >= least &&
                   opcode.tpg / 64U <= most;
        });
    }
    bool has_variant(const BinName& name) const {
        return limits_.admits("variant", std::string(name.words().back()));
    }

    bool opcode(const BinName& name) const {
        const Opcode& named = opcodes()[parse_digits(name.word(1), 8).value_or(0)];
        const bool always_faults = named.form == Form::divide && named.operand == Operand::zero;
        return limits_.allows(named.tpg) && has_variant(name) && (limits_.faults || !always_faults);
    }

    bool route(const BinName& name) const {
        if (name.starts("modification")) {
            return name.ends("any") || limits_.allows(tpg::load_b);
        }
        if (name.starts("route through R")) {
            return limits_.allows(tpg::load_r);
        }
        static const std::map<std::string_view, Form> forms{
            {"undefined", Form::undefined}, {"sum", Form::sum},
            {"multiply", Form::multiply},   {"divide", Form::divide},
            {"shift", Form::shift},         {"flag", Form::jump_on_condition},
            {"float", Form::floating}};
        const auto form = forms.find(name.word(1));
        return (form != forms.end() ? has_form(form->second) : has_named(name.word(1))) &&
               (!name.ends("through R") || limits_.allows(tpg::load_r)) &&
               (!name.ends("stored") ||
                (limits_.allows(tpg::load_b) && limits_.allows(tpg::store_b)));
    }

    bool jump(const BinName& name) const {
        if (name.has("SKLC")) {
            const bool has_direction = !name.has("SKLC-")
                                           ? !name.has("SKLC+") || limits_.allows(tpg::count_up)
                                           : limits_.allows(tpg::count_down);
            return has_direction && (name.ends(" 0") || limits_.allows(tpg::load_b));
        }
        return true;
    }

    bool drum(const BinName& name) const {
        if (name.starts("interleave") && !limits_.admits("drum.interleave", name.last_number())) {
            return false;
        }
        return name.has("fetch") || has_any([&](const Opcode& opcode) {
                   return name.has("read") ? opcode.operand == Operand::memory
                          : name.has("block")
                              ? opcode.needs == Needs::ferrite
                              : opcode.destination == Destination::memory && !opcode.pao;
               });
    }

    bool write(const BinName& name) const {
        const bool is_protected = name.ends(" protected");
        if ((is_protected && limits_.number_or("protect", 2) < (name.has("last") ? 1U : 2U)) ||
            (name.ends("ferrite") && !has_ferrite())) {
            return false;
        }
        if (name.starts("block")) {
            return has_any([&](const Opcode& opcode) {
                       return opcode.needs == Needs::ferrite &&
                              name.has(opcode.notation.substr(0, 5));
                   }) &&
                   (name.has("1 word") || limits_.allows(tpg::load_b));
        }
        if (name.word(1) == "sum") {
            return has_any([](const Opcode& opcode) { return opcode.tpg % 8 == 1 && !opcode.pao; });
        }
        return name.word(1) == "float" ? has_any([](const Opcode& opcode) {
            return opcode.tpg / 32 == 4 && opcode.tpg % 8 == 7;
        })
                                       : has_named(name.word(1));
    }

    const Opcode* device_opcode(const BinName& name, std::size_t at) const {
        const Opcode* opcode = opcode_written(std::string(name.word(at)) + " " +
                                              std::string(name.word(at + 1)) + ", n");
        return opcode != nullptr && limits_.allows(opcode->tpg) && exists(*opcode) ? opcode
                                                                                   : nullptr;
    }

    bool device(const BinName& name) const {
        const Opcode* opcode = device_opcode(name, 1);
        if (opcode == nullptr) {
            return false;
        }
        const std::uint8_t number = device_of(opcode->tpg);
        const auto reader = std::ranges::find(readers, number, &TapeDevice::number);
        if (opcode->form == Form::input &&
            limits_.pins(reader != readers.end() ? reader->key : console_input_key)) {
            return false;
        }
        const std::string rate = reader != readers.end() ? "timing.reader"
                                 : number == keyboard_number || number == printer_number
                                     ? "timing.teleprinter"
                                     : "timing.punch";
        const std::uint64_t longest_period =
            limits_.number_or("drum.rpm", 30'000) * track_words / 60 / limits_.number_or(rate, 1);
        return !name.has("search") || name.last_number() == 0 ||
               std::uint64_t{1} << name.last_number() <
                   longest_period - std::min<std::uint64_t>(longest_period, 2);
    }

    bool stop(const BinName& name) const {
        if (name.has("end of")) {
            return limits_.faults && device_opcode(name, 5) != nullptr;
        }
        if (!has_variant(name) || name.has("STOP")) {
            return has_variant(name) && limits_.allows(tpg::stop);
        }
        return limits_.faults &&
               (name.has("division")
                    ? has_form(Form::divide) || has_form(Form::long_divide) || has_float(7, 7)
                : name.has("overflow") ? has_float(3, 7)
                                       : has_form(Form::input));
    }

    bool strap(const BinName& name) const {
        const std::string_view key = name.word(1);
        if ((limits_.number_or(key, UINT64_MAX) >> name.last_number() & 1U) == 0) {
            return false;
        }
        static const std::map<std::string_view, Form> users{
            {"timing.shift", Form::shift},
            {"timing.long_divide", Form::long_divide},
            {"timing.multiply", Form::multiply},
            {"timing.divide", Form::divide},
            {"keys", Form::read_keys}};
        if (const auto user = users.find(key); user != users.end()) {
            return has_form(user->second);
        }
        return key == "timing.float_add"        ? has_float(3, 5)
               : key == "timing.float_multiply" ? has_float(6, 6)
               : key == "timing.float_divide"   ? has_float(7, 7)
                                                : key == "start" || drum(BinName("track write"));
    }

    /// The cases that are declared whole, whatever the opcodes, and those that stop the machine.
    bool arithmetic(const BinName& name) const {
        if (name.has("zero divisor") || name.ends("result's 64") || name.ends("result's from 65")) {
            return limits_.faults;
        }
        if (name.starts("lone-bit")) {
            return name.has("float") ? has_float(3, 5)
                                     : has_form(name.has("sum")       ? Form::sum
                                                : name.has("divisor") ? Form::divide
                                                : name.has("shift")   ? Form::shift
                                                                      : Form::multiply);
        }
        if (name.starts("normalisation")) {
            return has_any([](const Opcode& opcode) {
                return opcode.form == Form::floating && opcode.operand != Operand::none &&
                       (opcode.tpg & 010U) != 0;
            });
        }
        constexpr std::array<std::string_view, 5> float_names{"AC+y", "AC-y", "y-AC", "AC*y",
                                                              "AC/y"};
        const auto position = static_cast<unsigned>(std::ranges::find(float_names, name.word(1)) -
                                                    float_names.begin());
        return position == float_names.size() || has_float(position + 3, position + 3);
    }

    const Limits& limits_;
    Hardware hardware_;
    std::set<std::string, std::less<>> arithmetic_;
};

} // namespace

BinFilter bins_within(const Limits& limits) {
    return Reach(limits);
}

} // namespace oddcore::odra
