#include "oddcore/drum/profile/profile.hpp"

#include "oddcore/isa/odra/opcodes.hpp"

namespace oddcore::drum {
namespace {

std::uint64_t misses_in(std::uint64_t search) {
    return search - 1 + missed_sectors >= odra::track_words ? 1 : 0;
}

Figures figures_of(const odra::Retire& record, std::uint64_t started_at) {
    const bool uses_device = record.io != 0 || record.stop == odra::StopCode::nothing_to_read;
    Figures figures{.executions = 1, .find_instruction = record.find_instruction, .fetch = 1};
    figures.find_operand = uses_device ? 1 : record.find_operand;
    figures.device_wait = record.find_operand - figures.find_operand;
    figures.execute = record.time - started_at - figures.word_times();
    figures.missed_instructions = misses_in(figures.find_instruction);
    figures.missed_operands = misses_in(figures.find_operand);
    return figures;
}

bool is_block_transfer(const odra::Opcode& opcode) {
    return opcode.form == odra::Form::drum_to_ferrite || opcode.form == odra::Form::ferrite_to_drum;
}

bool searches_for_n(const odra::Opcode& opcode, const odra::Hardware& hardware) {
    return opcode.operand == odra::Operand::memory ||
           opcode.destination == odra::Destination::memory || opcode.form == odra::Form::call ||
           (is_block_transfer(opcode) && hardware.ferrite);
}

} // namespace

Figures& Figures::operator+=(const Figures& other) {
    executions += other.executions;
    find_instruction += other.find_instruction;
    fetch += other.fetch;
    find_operand += other.find_operand;
    execute += other.execute;
    device_wait += other.device_wait;
    missed_instructions += other.missed_instructions;
    missed_operands += other.missed_operands;
    return *this;
}

std::array<std::pair<std::string_view, std::uint64_t>, 9> Figures::named() const {
    return {{{"executions", executions},
             {"word_times", word_times()},
             {"find_instruction", find_instruction},
             {"fetch", fetch},
             {"find_operand", find_operand},
             {"execute", execute},
             {"device_wait", device_wait},
             {"missed_instructions", missed_instructions},
             {"missed_operands", missed_operands}}};
}

void Profile::add(const odra::Retire& record) {
    if (record.last == 0) {
        return;
    }
    Step step{.address = record.address,
              .through_r = (record.through_r & odra::came_from_r) != 0,
              .figures = figures_of(record, total.word_times())};
    const Figures& figures = step.figures;
    total += figures;

    Cell& cell = cells[record.address];
    if (cell.figures.executions == 0) {
        cell.first_word = record.insn;
    }
    cell.figures += figures;
    cell.waited_for += figures.find_instruction - 1;
    cell.missed += figures.missed_instructions;
    if (!step.through_r && !is_on_ferrite(record.address)) {
        ++instruction_waits.at(figures.find_instruction - 1);
    }

    const odra::Fields fields = odra::Fields::of(record.insn);
    const odra::Opcode& opcode = odra::opcodes()[fields.tpg];
    if (searches_for_n(opcode, hardware)) {
        step.operand = fields.n;
        Cell& operand = cells[fields.n];
        ++operand.operand_uses;
        operand.waited_for += figures.find_operand - 1;
        operand.missed += figures.missed_operands;
        if (!is_on_ferrite(fields.n) || is_block_transfer(opcode)) {
            ++operand_waits.at(figures.find_operand - 1);
        }
    }
    if (timeline.size() < timeline_limit) {
        timeline.push_back(step);
    }
}

std::uint64_t Profile::missed_wait() const {
    std::uint64_t sum = 0;
    for (unsigned wait = odra::track_words - missed_sectors; wait < odra::track_words; ++wait) {
        sum += wait * (instruction_waits.at(wait) + operand_waits.at(wait));
    }
    return sum;
}

} // namespace oddcore::drum
