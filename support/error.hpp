#pragma once

#include "oddcore/support/message.hpp"

#include <vector>

#include <stdexcept>
#include <string>
#include <utility>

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

} // namespace oddcore
