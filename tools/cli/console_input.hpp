#pragma once

#include "oddcore/run/machine.hpp"

#include <set>

namespace oddcore::cli {

/// Puts what a user gives as console input into a run's log. Most machines take bytes, and get them
/// as they are. For one with a keyboard it is text, which is decoded as a source is, with a warning
/// for each character that has no key.
class ConsoleInput {
public:
    /// `name` is for messages.
    ConsoleInput(const Machine& machine, std::string name, Encoding encoding = Encoding::detect)
        : has_key_(machine.has_key), name_(std::move(name)), encoding_(encoding) {}

    /// The next piece, which may end within a character. Throws Error if text is needed, and it is
    /// none.
    void add(std::string_view bytes, InputLog& log);
    void end(InputLog& log);

    /// All of it at once.
    InputLog whole(std::string_view bytes);

private:
    void decode(std::size_t count, InputLog& log);
    char32_t key_for(char32_t character, bool is_doubtful);

    bool (*has_key_)(char32_t);
    std::string name_;
    Encoding encoding_;
    std::string undecoded_;
    bool after_return_ = false;
    std::size_t line_ = 1;
    std::set<char32_t> warned_of_;
};

} // namespace oddcore::cli
