#pragma once

#include "oddcore/support/error.hpp"

#include <string_view>
#include <utility>

namespace oddcore {

/// Owns a POSIX file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    int number() const { return number_; }
    bool is_open() const { return number_ >= 0; }

private:
    int number_;
};

/// "cannot ACTION NAME: " and the reason that errno gives.
FileError system_failure(FileError::Stage stage, std::string_view action, std::string_view name);

/// Writes every byte or throws. `name` is for the message.
void write_all(int descriptor, std::string_view bytes, std::string_view name);

/// A standard stream that is closed would give its number to the next file that is opened, and its
/// text with it. This fills the place with something that fails as a closed stream does.
void reserve_standard_streams();

/// Throws if that fails, unless the terminal is gone.
void write_standard_output(std::string_view bytes);

/// Failures are ignored, since there is nowhere left to report them.
void write_standard_error(std::string_view text) noexcept;

} // namespace oddcore
