#pragma once

#include "oddcore/random/attowpu/command_maker.hpp"

namespace oddcore::attowpu {

/// Writes short runs of lines, each aimed at one unit or one corner of the machine.
class EpisodeMaker {
public:
    EpisodeMaker(Random& random, const Plan& plan, LineWriter& writer, CommandMaker& commands)
        : random_(random), plan_(plan), writer_(writer), commands_(commands) {}

    void write_any();

private:
    unsigned any_unit();
    bool can_release_bus() const;
    void exercise(unsigned unit, std::string_view name);

    void visit(unsigned unit);
    void prepare(unsigned unit);
    void repeat_at_once();
    void write_and_read_back();
    void carry_into_high_address();
    void walk_address_bits();
    void mask_an_output();
    void race_the_queue();
    void meet_the_last_step();
    void drive_together();
    void hold_execution_bit();
    /// Among the first so many.
    void change_stray_wires(unsigned wires);
    void address_nothing();
    void jump_ahead();
    void patch_next_bytes();

    Random& random_;
    const Plan& plan_;
    LineWriter& writer_;
    CommandMaker& commands_;
};

} // namespace oddcore::attowpu
