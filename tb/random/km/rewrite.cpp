#include "oddcore/random/km/randomizer.hpp"
#include "oddcore/random/km/step.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>

namespace oddcore::km {
namespace {

/// A failing run, up to its wrong step.
struct FailedRun {
    const Trial& trial;
    ByteSpan records;
    std::array<Bytes, space_names.size()> memories; ///< At reset, each as long as its segment.
    std::vector<Step> steps;
};

/// Writes a program that sets up what a run's last steps found, and then repeats them.
class Replay {
public:
    Replay(const FailedRun& run, std::size_t kept)
        : run_(run), steps_(std::span(run.steps).last(kept)), memories_(run.memories) {
        std::size_t skipped = run.steps.size() - kept;
        for_each_record<Retire>(run.records, [&](const Retire& record) {
            if (skipped > 0) {
                Bytes& memory = memories_.at(index_of(record.mem_segment));
                write_little_endian(std::span(memory).subspan(record.mem_addr, record.mem_size),
                                    record.mem_value);
                input_start_ += record.io == Io::consumed ? 1 : 0;
                skipped -= record.last;
            }
        });
        for (const Step& step : steps_) {
            if (step.is_well_formed()) {
                note_needs(step);
            }
        }
    }

    /// With all registers and flags, for a bug that uses one which it should not.
    Trial straight() {
        needed_registers_.set();
        needs_flags_ = true;
        write_setup();
        for (const Step& step : steps_.first(steps_.size() - 1)) {
            write_without_leaving(step);
        }
        write_last();
        return finish();
    }

    /// For a bug that depends on IP. Dropping a line would move the step, so it sets up little.
    Trial in_place() {
        write_setup();
        const std::uint32_t ip = steps_.back().record.ip;
        if (ip < code().size() && source_.can_skip_to(ip)) {
            source_.skip_to(ip);
        }
        write_last();
        return finish();
    }

private:
    const Bytes& code() const { return memories_[index_of(Space::code)]; }

    void note_needs(const Step& step) {
        needed_registers_.set(step.instruction.registers[0]).set(step.instruction.registers[1]);
        if (step.operation() == Op::movsd) {
            needed_registers_.set(source_index).set(destination_index);
        }
        if (step.space() == Space::stack) {
            needed_registers_.set(stack_pointer);
        }
        needs_flags_ |= is_conditional_jump(step.operation());
        if (step.operation() == Op::outs) {
            note_data(step.first_operand(), step.console.size());
        } else if (step.operation() >= Op::inpd) {
            input_length_ += step.console.size();
        } else if (const std::optional<std::uint32_t> address = step.read_address()) {
            if (step.space() == Space::data) {
                note_data(*address, 4);
            } else if (std::size_t{*address} + 4 <= memories_[index_of(Space::stack)].size()) {
                stack_words_.insert(*address);
            }
        }
    }

    void note_data(std::size_t address, std::size_t length) {
        const std::size_t end = std::min(address + length, memories_[index_of(Space::data)].size());
        for (; address < end; ++address) {
            data_bytes_.insert(address);
        }
    }

    void write_setup() {
        constexpr Register scratch = 1;
        for (const std::uint32_t address : stack_words_) {
            const ByteSpan word = ByteSpan(memories_[index_of(Space::stack)]).subspan(address, 4);
            source_.set(scratch, static_cast<std::uint32_t>(read_little_endian(word)));
            source_.set(stack_pointer, address - 4);
            source_.put(Op::push, scratch);
        }
        const State& state = steps_.front().before;
        if (needs_flags_ && state.flags != 0) {
            source_.set(scratch, 0);
            source_.put_value(Op::cmp, scratch,
                              state.flags == flag_equal  ? 0
                              : state.flags == flag_less ? 1
                                                         : UINT32_MAX);
        }
        for (Register code = 1; is_register(code); ++code) {
            if (needed_registers_[code]) {
                source_.set(code, state.registers.at(code));
            }
        }
    }

    /// A jump goes to the next line, or is replaced by its effect on SP.
    void write_without_leaving(const Step& step) {
        if (step.operation() < Op::jmp || step.operation() > Op::ret) {
            source_.put(step.instruction);
        } else if (step.form().has_immediate()) {
            const std::string next = source_.new_label();
            source_.put(step.instruction, next);
            source_.place(next);
        } else {
            source_.set(stack_pointer, step.record.sp);
        }
    }

    void write_last() {
        const Step& step = steps_.back();
        const std::uint32_t ip = step.record.ip;
        if (ip >= code().size()) {
            source_.put_value(Op::jmp, 0, ip);
            return;
        }
        const bool has_form = step.instruction.form != nullptr;
        const std::size_t size = has_form ? step.form().size() : 1;
        // The assembler supplies the zero in the segment's last byte.
        const std::size_t room = code().size() - 1 - ip;
        if (has_form && step.is_well_formed() && (size <= room || source_.address() != ip)) {
            source_.put(step.instruction);
        } else if (room > 0) {
            source_.raw(ByteSpan(code()).subspan(ip, std::min(size, room)));
        }
    }

    void write_data() {
        source_.lines.emplace_back(".DATA");
        std::size_t next = 0;
        for (const std::size_t address : data_bytes_) {
            if (address > next) {
                source_.lines.push_back(fmt::format("DB {} DUP(0)", address - next));
            }
            const std::uint8_t byte = memories_[index_of(Space::data)][address];
            if (address > next || address == 0) {
                source_.lines.push_back(fmt::format("DB {}", byte));
            } else {
                source_.lines.back() += fmt::format(", {}", byte);
            }
            next = address + 1;
        }
    }

    Trial finish() {
        constexpr std::size_t lookahead = 2; // bytes that a step saw, or should not have
        const std::uint64_t max_steps = source_.lines.size() + 2;
        write_data();
        return {.preamble = run_.trial.preamble,
                .lines = std::move(source_.lines),
                .settings = run_.trial.settings,
                .input = run_.trial.input.substr(input_start_, input_length_ + lookahead),
                .max_steps = max_steps};
    }

    const FailedRun& run_;
    std::span<const Step> steps_;
    std::array<Bytes, space_names.size()> memories_; ///< Before the first of those steps.
    std::size_t input_start_ = 0;
    std::size_t input_length_ = 0;
    std::bitset<register_names.size()> needed_registers_;
    bool needs_flags_ = false;
    std::set<std::size_t> data_bytes_;
    std::set<std::uint32_t> stack_words_;
    SourceWriter source_;
};

} // namespace

std::vector<Trial> rewrite_last_steps(const Trial& trial, const Image& image, const Config& config,
                                      ByteSpan records) {
    FailedRun run{
        trial, records, {contents_of(image, Space::code), contents_of(image, Space::data)}};
    const std::vector<MemoryShape> shapes = memories(config);
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        run.memories.at(i).resize(shapes[i].words);
    }
    StepReader reader;
    for_each_record<Retire>(records, [&](const Retire& record) {
        if (const Step* step = reader.take(record)) {
            run.steps.push_back(*step);
        }
    });
    std::vector<Trial> candidates;
    for (const std::size_t kept : {1, 2, 3, 6, 16, 64}) {
        if (kept <= run.steps.size()) {
            candidates.push_back(Replay(run, kept).straight());
        }
    }
    if (!run.steps.empty()) {
        candidates.insert(candidates.begin() + 1, Replay(run, 1).in_place());
    }
    return candidates;
}

} // namespace oddcore::km
