#pragma once

#include "oddcore/support/error.hpp"

// Ctrl-C, SIGTERM, and SIGHUP from a terminal that was closed. All three are interrupts.

namespace oddcore {

/// Ctrl-C ends the process at once, with this status. It is for work that has nothing to finish.
void exit_at_interrupt(int status);

/// From now on an interrupt is only noted, so that the work can stop and finish its files. With
/// `ends_reads`, a read that is waiting fails.
void note_interrupts(bool ends_reads = false);

bool was_interrupted();
/// For a program that goes on after Ctrl-C. It cannot forget that it was told to end.
void forget_interrupt();
/// By anything but Ctrl-C.
bool was_told_to_end();

/// Call it when reading or writing a standard stream has failed. True if the terminal is gone,
/// which then counts as SIGHUP, since that signal may come later or never.
bool terminal_is_gone(int stream);

/// For work that an interrupt ended, and that has nothing to show.
class Interruption : public Error {
public:
    Interruption() : Error("interrupted") {}
};

} // namespace oddcore
