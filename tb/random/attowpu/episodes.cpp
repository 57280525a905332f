#include "oddcore/random/attowpu/episodes.hpp"

#include "oddcore/isa/attowpu/settings.hpp"
#include "oddcore/random/attowpu/operands.hpp"

namespace oddcore::attowpu {
namespace {

/// How a unit walks its memory.
struct Walk {
    unsigned unit;
    std::string_view set_address, write_and_next, previous, output;
};

constexpr std::array<Walk, 7> walks{{
    {attocode_unit, "AM_AD", "AM_WN", "AM_PR", "AM_OD"},
    {registers_unit, "RG_AD", "RG_WN", "RG_PR", "RG_OD"},
    {memory_a_unit, "M_WRL", "M_WN", "M_PR", "M_OD"},
    {memory_b_unit, "M_WRL", "M_WN", "M_PR", "M_OD"},
    {queue_unit, "SQ_AD", "SQ_WR", "SQ_PR", "SQ_OD"},
    {text_unit, "TX_ADR", "TX_WN", "TX_PR", "TX_OD"},
    {lcd_unit, "LCD_AD", "LCD_WN", "LCD_PR", "LCD_DO"},
}};

} // namespace

void EpisodeMaker::write_any() {
    commands_.crowded = false;
    switch (random_.below(32)) {
    case 0:
    case 1:
    case 2: write_and_read_back(); break;
    case 3: carry_into_high_address(); break;
    case 4:
    case 5: race_the_queue(); break;
    case 6: drive_together(); break;
    case 7:
    case 8: hold_execution_bit(); break;
    case 9: change_stray_wires(64); break;
    case 10: address_nothing(); break;
    case 11: jump_ahead(); break;
    case 12: patch_next_bytes(); break;
    case 13: meet_the_last_step(); break;
    case 14: walk_address_bits(); break;
    case 15: mask_an_output(); break;
    default: visit(any_unit());
    }
}

/// The two calculators are most of the logic.
unsigned EpisodeMaker::any_unit() {
    return random_.pick<unsigned>(
        {random_.pick(plan_.favourite_units), random_.below(unit_kinds.size()),
         random_.below(unit_kinds.size()), random_.pick({alu_unit, fpu_unit}), fpu_unit});
}

bool EpisodeMaker::can_release_bus() const {
    for (unsigned unit = 0; unit < unit_kinds.size(); ++unit) {
        if (writer_.drivers()[unit] && !plan_.allows({unit, code_of("STOP")})) {
            return false;
        }
    }
    return true;
}

void EpisodeMaker::exercise(unsigned unit, std::string_view name) {
    commands_.exercise(operation_of(unit, name));
}

void EpisodeMaker::visit(unsigned unit) {
    unit = plan_.excluded.empty() ? unit : commands_.any_operation(unit).unit;
    if (!random_.one_in(4)) {
        commands_.release_bus();
        prepare(unit);
    }
    commands_.crowded = random_.one_in(Operation{unit}.calculates() ? 16 : 2);
    const bool is_simple = unit_kinds.at(unit).commands.size() <= 4;
    for (unsigned left = random_.between(1, is_simple ? 3 : 14); left > 0; --left) {
        commands_.exercise(commands_.any_operation(unit));
        while (random_.one_in(8)) {
            repeat_at_once();
        }
    }
}

void EpisodeMaker::prepare(unsigned unit) {
    if (unit == attocode_unit) {
        exercise(unit, "AM_AD");
    } else if (unit == memory_a_unit || unit == memory_b_unit) {
        exercise(unit, "M_WRH");
        exercise(unit, "M_WRL");
    }
}

/// Two or three clocks after a command, its unit has had the least time to settle.
void EpisodeMaker::repeat_at_once() {
    if (address_bus.read(writer_.wires()) >= unit_kinds.size()) {
        return; // the subset left out the command that was to be repeated
    }
    const unsigned wire = execution_bit.first - random_.between(1, 4);
    const bool differs = random_.one_in(2);
    const Operation operation = Operation::on(
        differs ? apply(instruction_for(Action::invert, wire), writer_.wires()) : writer_.wires());
    if (commands_.allows(operation)) {
        commands_.note(operation);
        (differs ? writer_.change(Action::invert, wire) : writer_).pulse().end_line();
    }
}

void EpisodeMaker::write_and_read_back() {
    Walk walk = random_.pick(walks);
    walk = plan_.favours(walk.unit) ? walk : random_.pick(walks);
    if (walk.set_address == "M_WRL") {
        commands_.run({walk.unit, code_of("M_WRH")}, 0);
        exercise(walk.unit, "M_CL");
    }
    exercise(walk.unit, walk.set_address);
    const unsigned cells = random_.between(1, 3);
    for (unsigned i = 0; i < cells; ++i) {
        exercise(walk.unit, walk.write_and_next);
    }
    exercise(walk.unit, walk.output);
    commands_.crowded = true;
    for (unsigned i = 0; i < cells; ++i) {
        exercise(walk.unit, walk.previous);
    }
    commands_.exercise(commands_.any_operation(walk.unit));
}

void EpisodeMaker::carry_into_high_address() {
    const unsigned unit = random_.pick({memory_a_unit, memory_b_unit});
    const std::uint32_t bit = 1U << random_.below(32);
    const std::uint32_t high = random_.pick({0U, bit, 0 - bit});
    const unsigned up = random_.below(2);
    commands_.run({unit, code_of("M_WRH")}, high - up);
    commands_.run({unit, code_of("M_WRL")}, 0 - up);
    commands_.run(operation_of(unit, up != 0 ? "M_NX" : "M_PR"));
    exercise(unit, random_.pick({"M_OAL", "M_OAH", "M_OD"}));
}

/// A cell inside the memory, with each of several address bits flipped in turn. If the RTL loses
/// one, it writes another cell, or writes when it should not.
void EpisodeMaker::walk_address_bits() {
    unsigned unit = random_.pick({memory_a_unit, memory_b_unit});
    unit = plan_.favours(unit) ? unit : random_.pick<unsigned>({memory_a_unit, memory_b_unit});
    const std::uint32_t bytes = plan_.memory_bytes.at(unit - memory_a_unit);
    const std::uint32_t cell = random_.below(bytes / random_.pick({1, 4, 4}) + 1);
    commands_.run({unit, code_of("M_WRH")}, 0);
    exercise(unit, "M_CL");
    for (unsigned bit = random_.below(4); bit < 32; bit += 4) {
        commands_.run({unit, code_of("M_WRL")}, cell ^ 1U << bit);
        commands_.run({unit, code_of("M_WR")});
    }
}

/// The mask shows only where the value has zeros, and the bus has ones.
void EpisodeMaker::mask_an_output() {
    const bool of_temp = random_.one_in(2);
    const unsigned unit = of_temp ? temp_unit : registers_unit;
    commands_.run(operation_of(unit, of_temp ? "TMP_WM" : "RG_WM"), any_word(random_));
    exercise(unit, of_temp ? "TMP_WRM" : "RG_WRM");
    exercise(unit, of_temp ? "TMP_ODM" : "RG_ODM");
}

/// The queue is done in 32 steps, so the commands that are to meet them have no time for DATA.
void EpisodeMaker::race_the_queue() {
    commands_.run({queue_unit, code_of("SQ_FL")}, random_.pick({0, 1, 1, 2, 3, 5, 13, 40}));
    commands_.run({queue_unit, code_of("SQ_CD")}, short_word(random_, 4));
    commands_.run({queue_unit, code_of("SQ_AD")},
                  random_.pick({0U, random_.below(32), random_.between(20, 31)}));
    if (random_.one_in(3)) {
        commands_.run(commands_.any_operation(any_unit()));
    }
    exercise(queue_unit, random_.pick({"SQ_I", "SQ_I", "SQ_I", "SQ_O", "SQ_OA", "STOP"}));
    writer_.data(any_word(random_));
    commands_.run({queue_unit, code_of("SQ_R")});
    if (random_.one_in(5)) {
        jump_ahead();
    }
    for (unsigned left = random_.between(2, 5); left > 0; --left) {
        const Walk walk = random_.pick(walks);
        const Operation slow = random_.pick(
            {operation_of(walk.unit, walk.write_and_next),
             operation_of(walk.unit, walk.write_and_next), operation_of(walk.unit, walk.output),
             Operation{text_unit, code_of("TX_CLR")}, Operation{alu_unit, code_of("MULH")}});
        commands_.run(
            random_.pick({commands_.any_operation(queue_unit), commands_.any_operation(queue_unit),
                          commands_.any_operation(any_unit()),
                          commands_.allows(slow) ? slow : Operation{fpu_unit, code_of("FADD")}}));
    }
}

/// A command in the very attocycle of the queue's last step, which it can override.
void EpisodeMaker::meet_the_last_step() {
    const unsigned countdown =
        2 + 4 + unit_kinds[queue_unit].code_bits; // from one `go` to the next
    commands_.run({queue_unit, code_of("SQ_S")});
    commands_.run({queue_unit, code_of("SQ_AD")}, queue_cells - 1);
    commands_.run({queue_unit, code_of("SQ_CD")}, countdown);
    commands_.run({queue_unit, code_of("SQ_R")});
    commands_.run(commands_.any_operation(queue_unit));
}

void EpisodeMaker::drive_together() {
    writer_.read_bus();
    for (unsigned left = random_.between(2, 5), tries = 0; left > 0 && tries < 400; ++tries) {
        const Operation operation = commands_.any_operation(random_.below(unit_kinds.size()));
        if (operation.starts_output()) {
            commands_.run(operation);
            --left;
        }
    }
    commands_.crowded = true;
    commands_.exercise(commands_.any_operation(any_unit()));
}

/// Each change of the address runs a command, in the very next clock. No other change does.
void EpisodeMaker::hold_execution_bit() {
    const Operation first = commands_.any_operation(any_unit());
    if (!plan_.allows(first) || first.jumps()) {
        return;
    }
    commands_.note(first);
    writer_.data(edgy_word(random_)).select(first);
    writer_.change(random_.pick({Action::set, Action::invert}), execution_bit.first)
        .end_line("and hold it");
    for (unsigned left = random_.between(2, 24); left > 0; --left) {
        const unsigned wire = random_.pick({random_.between(4, 7), random_.between(4, 7),
                                            random_.between(4, 14), random_.below(48)});
        const Action action = random_.pick(
            {Action::invert, Action::invert, Action::invert, Action::clear, Action::set});
        const std::uint64_t after = apply(instruction_for(action, wire), writer_.wires());
        const std::uint32_t unit = address_bus.read(after);
        if (unit < unit_kinds.size()) {
            if (!commands_.allows(Operation::on(after))) {
                continue;
            }
            commands_.note(Operation::on(after));
        }
        writer_.change(action, wire).end_line();
    }
    writer_.change(Action::clear, execution_bit.first).end_line();
}

void EpisodeMaker::change_stray_wires(unsigned wires) {
    for (unsigned left = random_.between(1, 8); left > 0; --left) {
        const unsigned wire = random_.below(wires);
        const Action action = random_.pick({Action::clear, Action::set, Action::invert});
        const std::uint64_t raised =
            apply(instruction_for(action, wire), writer_.wires()) & ~writer_.wires();
        if ((raised & (execution_bit.mask() | jump_bit.mask())) == 0) {
            writer_.change(action, wire).end_line();
        }
    }
}

void EpisodeMaker::address_nothing() {
    const Operation operation = commands_.any_operation(any_unit());
    const unsigned high = random_.pick({1U << random_.below(4), random_.between(1, 15)});
    writer_.put(address_bus, high << 4U | operation.unit).put(command_wires, operation.code);
    writer_.pulse().end_line("no such unit");
    change_stray_wires(4);
}

void EpisodeMaker::jump_ahead() {
    constexpr std::uint32_t block = 1U << jump_wires.count;
    const std::string target = writer_.new_label();
    const unsigned skipped = random_.pick({0U, 1U, 2U, random_.below(40)});
    if (random_.one_in(4)) { // the bus then shows a quick jump's target
        exercise(apc_unit, "APC_O");
    }
    const bool may_write_apc = plan_.allows({apc_unit, code_of("APC_W")}) && can_release_bus();
    if ((random_.one_in(2) || !may_write_apc) && writer_.address() % block < block - 64) {
        writer_.put(jump_wires, 0, target).change(Action::clear, jump_bit.first);
        writer_.change(random_.pick({Action::set, Action::invert}), jump_bit.first);
        writer_.halts(skipped).label(target).end_line();
    } else if (may_write_apc) {
        commands_.release_bus();
        writer_.data(0, random_.pick({24, 32}), target).select({apc_unit, code_of("APC_W")});
        writer_.change(Action::set, execution_bit.first).halts(skipped).label(target);
        writer_.change(Action::clear, execution_bit.first).end_line();
    }
}

/// It replaces a halt that the RTL may have fetched already.
void EpisodeMaker::patch_next_bytes() {
    const auto has = [this](const char* name) {
        return plan_.allows(operation_of(attocode_unit, name));
    };
    if (!has("AM_AD") || !(has("AM_WR") || has("AM_WN") || has("AM_WP")) || !can_release_bus()) {
        return;
    }
    const std::string target = writer_.new_label();
    commands_.release_bus();
    writer_.data(0, 24, target);
    commands_.run({attocode_unit, code_of("AM_AD")});
    const Action action = random_.pick({Action::clear, Action::set, Action::invert});
    const std::uint8_t patch = instruction_for(action, data_bus.first + random_.below(32));
    // With the byte on the bus, where a halt of all ones does no harm
    if (random_.one_in(3) && has("AM_WR")) {
        writer_.data(0xFF, 8);
        commands_.run({attocode_unit, code_of("AM_WR")});
        commands_.run({attocode_unit, code_of("AM_OD")});
    }
    Operation write{attocode_unit};
    do {
        write.code = random_.between(code_of("AM_WR"), code_of("AM_WP"));
    } while (!plan_.allows(write));
    writer_.data(patch, 8).select(write);
    writer_.change(Action::set, execution_bit.first);
    for (unsigned left = random_.pick({0, 0, 1, 2, 3}); left > 0; --left) {
        writer_.change(Action::invert, data_bus.first + left);
    }
    writer_.label(target).halts(1).change(Action::clear, execution_bit.first).end_line();
    commands_.forget_attocode_address();
}

} // namespace oddcore::attowpu
