#pragma once

#include "oddcore/support/message.hpp"

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace oddcore {

/// Bad input or a failed host operation. what() is a sentence for the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The command line itself is wrong.
class UsageError : public Error {
public:
    using Error::Error;
};

class FileError : public Error {
public:
    enum class Stage { opening, transferring };

    FileError(Stage stage, const std::string& text) : Error(text), stage_(stage) {}
    Stage stage() const { return stage_; }

private:
    Stage stage_;
};

/// One or more errors that point into a text. what() is all of them, without colour.
class LocatedError : public Error {
public:
    explicit LocatedError(std::vector<Message> messages)
        : Error(render(messages, Colour::off)), messages_(std::move(messages)) {}
    const std::vector<Message>& messages() const { return messages_; }

private:
    std::vector<Message> messages_;
};

/// Another program failed. What it said last follows as notes.
class ToolError : public LocatedError {
public:
    ToolError(const std::string& text, std::string_view output)
        : LocatedError(with_notes(text, output)) {}

private:
    static std::vector<Message> with_notes(const std::string& text, std::string_view output) {
        std::vector<Message> all{{Severity::error, text}};
        while (!output.empty()) {
            const std::string_view line = output.substr(0, output.find('\n'));
            all.push_back({Severity::note, std::string(line)});
            output.remove_prefix(line.size() + (line.size() < output.size() ? 1 : 0));
        }
        return all;
    }
};

} // namespace oddcore
