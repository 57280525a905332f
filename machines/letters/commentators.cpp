#include "oddcore/machines/letters/commentators.hpp"

#include "oddcore/isa/letters/memory.hpp"
#include "oddcore/isa/letters/retire.hpp"

#include <fmt/format.h>

#include <bitset>
#include <utility>

namespace oddcore::letters {
namespace {

bool compares(const Retire& record) {
    return name_of(record.opcode) == 'S' || name_of(record.opcode) == 'H';
}

std::string parameters_text(const Retire& record) {
    const Instruction instruction = record.instruction();
    const std::size_t count = instruction.size() - 1;
    std::string text = fmt::format("{} has {}", name_of(record.opcode),
                                   count == 0 ? "none" : std::to_string(count));
    for (std::size_t i = 0; i < count; ++i) {
        text += fmt::format("{} cell {} holds {}", i == 0 ? ";" : ", and",
                            name_of(plus(record.ip, i + 1)), name_of(instruction.parameters.at(i)));
    }
    return text;
}

std::string outcome_text(const Retire& record) {
    if (record.rd != 0) {
        return fmt::format(" Register {} is now {}.", name_of(record.rd), name_of(record.rd_value));
    }
    if (record.write != 0) {
        return fmt::format(" Cell {} is now {}.", name_of(record.write_addr),
                           name_of(record.write_value));
    }
    if (record.out != 0) {
        return fmt::format(" The output is {}.", name_of(record.out_value));
    }
    if (jumps_on_condition(record.opcode)) {
        return fmt::format(" The comparison is \"{}\", so IP is {}.", sign_of(record.comparison),
                           name_of(record.next_ip));
    }
    return compares(record) && record.fault == FaultCode::none
               ? fmt::format(" The comparison is now \"{}\".", sign_of(record.comparison))
               : "";
}

class Narrator : public Commentator {
public:
    void resume(Engine& engine) override { steps_ = engine.progress().steps; }

    void comment(ByteSpan bytes, std::string& narration,
                 std::vector<Warning>& /*warnings*/) override {
        narration += narration_of(record_from<Retire>(bytes), ++steps_);
    }

private:
    std::uint64_t steps_ = 0;
};

class UnsetWatch : public Commentator {
public:
    UnsetWatch(const Image& image, const Config& config) : previous_ip_(start_of(config)) {
        for (std::size_t i = 0; i < program_of(image).size(); ++i) {
            known_.set(plus(start_of(config), i));
        }
    }

    /// A snapshot does not say what was set.
    void resume(Engine& /*engine*/) override { known_.set(); }

    void comment(ByteSpan bytes, std::string& /*narration*/,
                 std::vector<Warning>& warnings) override {
        const auto record = record_from<Retire>(bytes);
        if (may_be_news(record)) {
            examine(record, warnings);
        }
        registers_.at(record.rd) = record.rd_value;
        previous_ip_ = record.ip;
    }

private:
    // Places are the cells, then the registers by their letters, then the comparison.
    static constexpr std::size_t first_register = 32;
    static constexpr std::size_t comparison = 64;

    /// A place stays known, so an instruction that was examined in this cell has nothing new,
    /// unless a register names its cell.
    bool may_be_news(const Retire& record) {
        const std::uint32_t word =
            1U << 24U | record.opcode << 16U | record.first << 8U | record.second;
        return std::exchange(examined_.at(record.ip), word) != word ||
               name_of(record.opcode) == 'N' || name_of(record.opcode) == 'O';
    }

    void examine(const Retire& record, std::vector<Warning>& warnings) {
        // A cell past the program has no source line, but the step that led there has.
        const Letter blamed = is_known(record.ip) ? record.ip : previous_ip_;
        const auto read = [&](std::size_t place) {
            if (!is_known(place)) {
                known_.set(place);
                warnings.push_back({blamed, warning_about(place)});
            }
        };
        for (std::size_t i = 0; i < record.instruction().size(); ++i) {
            read(plus(record.ip, i));
        }
        if (record.fault == FaultCode::none && form_of(record.opcode) != nullptr) {
            read_operands(record, read);
            note_writes(record);
        }
    }

    bool is_known(std::size_t place) const { return known_.test(place); }

    static std::string warning_about(std::size_t place) {
        const char letter = name_of(place % first_register);
        const std::string what = place == comparison       ? "the comparison"
                                 : place >= first_register ? fmt::format("register {}", letter)
                                                           : fmt::format("cell {}", letter);
        return fmt::format(
            "{} is read before it is set; here it is {}, but the rules allow anything", what,
            place == comparison ? "\"=\"" : "Z");
    }

    template <class Read>
    void read_operands(const Retire& record, const Read& read) const {
        const std::string_view kinds = form_of(record.opcode)->parameters;
        for (std::size_t i = 0; i < kinds.size(); ++i) {
            if (kinds[i] == 'r' || kinds[i] == 'm') {
                read(first_register + record.instruction().parameters.at(i));
            }
        }
        if (name_of(record.opcode) == 'P') {
            read(record.second);
        } else if (name_of(record.opcode) == 'O') {
            read(registers_.at(record.second));
        } else if (jumps_on_condition(record.opcode)) {
            read(comparison);
        }
    }

    void note_writes(const Retire& record) {
        known_.set(first_register + record.rd);
        if (record.write != 0) {
            known_.set(record.write_addr);
        }
        if (compares(record)) {
            known_.set(comparison);
        }
    }

    std::bitset<comparison + 1> known_; ///< Set, or warned of.
    std::array<Letter, first_register> registers_{};
    std::array<std::uint32_t, first_register> examined_{}; ///< By cell, its last instruction.
    Letter previous_ip_;
};

} // namespace

std::string narration_of(const Retire& record, std::uint64_t step) {
    const Instruction instruction = record.instruction();
    std::string text =
        fmt::format("Step {}\n  1 Read the instruction: IP is {}, and that cell holds {}.\n", step,
                    name_of(record.ip), name_of(record.opcode));
    if (record.fault == FaultCode::unknown_opcode) {
        return text + fmt::format("    {}.\n", instruction.meaning());
    }
    text += fmt::format("  2 Read the parameters: {}.\n", parameters_text(record));
    text += fmt::format("  3 Move IP: {} on, from {} to {}.\n", instruction.size(),
                        name_of(record.ip), name_of(plus(record.ip, instruction.size())));
    return text + fmt::format("  4 Execute {}: {}.{}\n", instruction.text(), instruction.meaning(),
                              outcome_text(record));
}

std::unique_ptr<Commentator> make_narrator(const Image& /*image*/, const Config& /*config*/) {
    return std::make_unique<Narrator>();
}

std::unique_ptr<Commentator> make_unset_watch(const Image& image, const Config& config) {
    return std::make_unique<UnsetWatch>(image, config);
}

} // namespace oddcore::letters
