#include "oddcore/random/attowpu/command_maker.hpp"

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/operands.hpp"

namespace oddcore::attowpu {

void store_bus(LineWriter& writer, const std::set<std::size_t>& excluded) {
    for (const Operation store :
         {operation_of(registers_unit, "RG_WN"), operation_of(registers_unit, "RG_WR"),
          operation_of(memory_a_unit, "M_WN"), operation_of(memory_a_unit, "M_WR"),
          operation_of(leds_unit, "LED_R0")}) {
        if (!excluded.contains(store.index())) {
            writer.select(store).pulse().end_line();
            return;
        }
    }
}

CommandMaker::CommandMaker(Random& random, const Plan& plan, LineWriter& writer)
    : random_(random), plan_(plan), writer_(writer),
      // Each takes half as long as a whole program.
      lcd_clears_left_(plan.favours(lcd_unit) ? 2 : 0) {
    std::ranges::generate(favourite_cells_, [&] { return any_word(random); });
}

Operation CommandMaker::any_operation(unsigned unit) {
    if (!plan_.excluded.empty()) {
        return any_in_subset(unit);
    }
    const UnitKind& kind = unit_kinds.at(unit);
    if (unit == fpu_unit && random_.one_in(2)) { // these have the most corners
        return operation_of(
            unit, random_.pick({"FADD", "FSUB", "FMUL", "FDIV", "FSIN", "FTAN", "FPOW", "FPOW"}));
    }
    for (;;) {
        const bool named = !kind.commands.empty() && !random_.one_in(8);
        const Operation operation{
            unit, random_.below(named ? kind.commands.size() : 1U << kind.code_bits)};
        if (allows(operation)) {
            return operation;
        }
    }
}

Operation CommandMaker::any_in_subset(unsigned unit) {
    for (unsigned tries = 0; tries < 64; ++tries, unit = random_.below(unit_kinds.size())) {
        std::vector<Operation> choices;
        for (Operation operation{unit, 0}; operation.code < 1U << operation.kind().code_bits;
             ++operation.code) {
            if (allows(operation)) {
                choices.insert(choices.end(), operation.name().empty() ? 1 : 4, operation);
            }
        }
        if (!choices.empty()) {
            return random_.pick(choices);
        }
    }
    return {apc_unit, code_of("APC_R")};
}

/// An output that nothing can stop spoils all later operands, so it waits until near the end.
bool CommandMaker::is_in_subset(Operation operation) const {
    return plan_.allows(operation) &&
           (plan_.allows({operation.unit, code_of("STOP")}) || !operation.starts_output() ||
            writer_.address() > plan_.origin + plan_.length / 4 * 3);
}

bool CommandMaker::allows(Operation operation) const {
    if (!is_in_subset(operation)) {
        return false;
    }
    switch (operation.unit) {
    case apc_unit: return !operation.jumps();
    case attocode_unit: return attocode_is_aimed_ || !operation.writes_attocode();
    case lcd_unit: return lcd_clears_left_ > 0 || !operation.is({"LCD_CLR"});
    case timers_unit:
        return !plan_.marathon || operation.code < code_of("TI_TS0") ||
               operation.code > code_of("TI_OC3");
    default: return true;
    }
}

void CommandMaker::note(Operation operation) {
    lcd_clears_left_ -= operation.is({"LCD_CLR"}) && lcd_clears_left_ > 0 ? 1 : 0;
    attocode_is_aimed_ = attocode_is_aimed_ && !operation.is({"AM_AD"});
}

void CommandMaker::run(Operation operation) {
    if (is_in_subset(operation) && !operation.jumps()) {
        write(operation);
    }
}

void CommandMaker::restart() {
    write({apc_unit, code_of("APC_R")});
}

void CommandMaker::write(Operation operation) {
    note(operation);
    const auto junk = random_.one_in(6) ? std::optional(random_.below(128)) : std::nullopt;
    writer_.select(operation, junk).pulse().end_line();
}

void CommandMaker::run(Operation operation, std::uint32_t data) {
    if (!is_in_subset(operation)) {
        return;
    }
    if (!crowded) {
        release_bus();
    }
    unsigned bits = operation.data_bits();
    if (bits < 32 && random_.one_in(5)) {
        data = (data & ((1U << bits) - 1)) | any_word(random_) << bits;
        bits = 32;
    }
    writer_.data(data, bits);
    run(operation);
}

void CommandMaker::exercise(Operation operation) {
    // With a subset, the command that aims a write may have been left out.
    if (!plan_.excluded.empty() && !allows(operation)) {
        return;
    }
    if (operation.calculates()) {
        calculate(operation);
    } else if (operation.data_bits() != 0) {
        run(operation, operand_for(operation));
        attocode_is_aimed_ =
            operation.is({"AM_AD"}) ? writer_.drivers().none() : attocode_is_aimed_;
    } else {
        run(operation);
        if (writer_.drivers()[operation.unit] && data_bus.read(writer_.wires()) != UINT32_MAX &&
            !random_.one_in(4)) {
            writer_.read_bus();
        }
    }
}

void CommandMaker::show_out() {
    const Operation output{out_unit, code_of("OUT_D")};
    if (plan_.allows(output) && plan_.allows({out_unit, code_of("STOP")})) {
        release_bus();
        writer_.read_bus();
        run(output);
        store_bus(writer_, plan_.excluded);
        release_bus();
    }
}

void CommandMaker::release_bus() {
    for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
        if (writer_.drivers()[unit]) {
            run({unit, code_of("STOP")});
        }
    }
}

void CommandMaker::calculate(Operation operation) {
    const auto [data, temp] =
        (operation.unit == alu_unit ? alu_operands : fpu_operands)(random_, operation);
    const bool is_elementary = operation.unit == fpu_unit && operation.code >= code_of("FSIN") &&
                               operation.code <= code_of("FTOFLT");
    if (!is_elementary) {
        run({temp_unit, code_of("TMP_WR")}, temp);
    }
    run(operation, data);
    if (plan_.shows_results) {
        show_out();
    }
    // Loading operands takes most of the time, so these serve again.
    while (operation.unit == alu_unit && !random_.one_in(3)) {
        run(any_operation(alu_unit));
    }
    if (operation.unit == fpu_unit && operation.is({"ZERO", "FMAX", "FMAXN", "FMIN", "FMINN"})) {
        for (const char* name :
             {"FADD", "FSUB", "FMUL", "FDIV", "FMAX", "FMAXN", "FMIN", "FMINN", "FPOW"}) {
            run(operation_of(fpu_unit, name));
        }
        run(any_operation(fpu_unit));
    }
}

std::uint32_t CommandMaker::operand_for(Operation operation) {
    const std::uint32_t usual = random_.one_in(2) ? any_word(random_) : edgy_word(random_);
    if (operation.unit == timers_unit) { // close to an overflow
        return random_.pick({usual, 0xFFFFU, ~short_word(random_, 3), ~short_word(random_, 8)});
    }
    if (operation.is({"SQ_CD", "SQ_FL"})) {
        return random_.pick({usual, random_.below(4), short_word(random_, 6),
                             1U << random_.below(16) | (usual & 1U)});
    }
    if (operation.is({"IN_SN", "IN_SK"})) {
        const std::uint32_t skip = random_.below(operation.is({"IN_SN"}) ? 12 : 27);
        return random_.pick({skip, skip, skip / 2, skip / 4, skip / 4 | 1U << random_.below(8)});
    }
    if (operation.is({"M_WRL"})) {
        const std::uint32_t bytes = plan_.memory_bytes.at(operation.unit - memory_a_unit);
        return cell_address(bytes / random_.between(1, 4), 32);
    }
    if (operation.is({"M_WRH"})) {
        return random_.pick({0U, 0U, 0U, usual, 1U << random_.below(32)});
    }
    return operation.is({"AM_AD"})    ? harmless_attocode_address()
           : operation.is({"RG_AD"})  ? cell_address(register_cells, 8)
           : operation.is({"SQ_AD"})  ? cell_address(queue_cells, 8)
           : operation.is({"TX_ADR"}) ? cell_address(text_cells, 8)
           : operation.is({"LCD_AD"}) ? cell_address(lcd_pixels, 16)
                                      : usual;
}

/// At either end, at a favourite cell, before a long carry, or one bit away from the inside.
std::uint32_t CommandMaker::cell_address(std::uint32_t cells, unsigned bits) {
    const std::uint32_t favourite = random_.pick(favourite_cells_) % std::max(cells, 1U);
    const std::uint32_t bit = 1U << random_.below(bits);
    return random_.pick({random_.below(3), cells - 1, cells + 1 - random_.below(4), favourite,
                         favourite + random_.below(3), favourite ^ bit, bit - random_.below(2),
                         random_.one_in(2) ? edgy_word(random_) : random_.below(cells + 1)});
}

std::uint32_t CommandMaker::harmless_attocode_address() {
    const std::uint32_t end = plan_.attocode_bytes;
    const std::uint32_t spare = end - spare_attocode_bytes / 2 + random_.below(4);
    const std::uint32_t address = random_.pick({spare, max_attocode_bytes - 1 - random_.below(2),
                                                cell_address(end, 24), cell_address(end, 24)}) %
                                  max_attocode_bytes;
    const bool runs_again = plan_.ending == Ending::restart || plan_.ending == Ending::loop;
    const bool has_run = address + spare_attocode_bytes < writer_.address() && !runs_again;
    return has_run || address >= spare ? address : spare;
}

} // namespace oddcore::attowpu
