#pragma once

#include <verilated_save.h>

#include <cerrno>
#include <string>
#include <system_error>
#include <type_traits>

#include <sys/mman.h>
#include <unistd.h>

namespace oddcore {

/// Whether the class was generated with --savable.
template <class Top, class = void>
inline constexpr bool is_savable = false;
template <class Top>
inline constexpr bool is_savable<
    Top, std::void_t<decltype(std::declval<VerilatedSerialize&>() << std::declval<Top&>())>> = true;

/// Verilator saves a circuit only to a file. This is one that lives in memory.
class StateFile {
public:
    explicit StateFile(const std::string& bytes = {})
        : number_(memfd_create("state", MFD_CLOEXEC)) {
        require(number_ >= 0 && write(number_, bytes.data(), bytes.size()) == length_of(bytes));
    }
    StateFile(const StateFile&) = delete;
    StateFile& operator=(const StateFile&) = delete;
    ~StateFile() { close(number_); }

    std::string name() const { return "/proc/self/fd/" + std::to_string(number_); }

    std::string bytes() const {
        std::string all(static_cast<std::size_t>(lseek(number_, 0, SEEK_END)), '\0');
        require(pread(number_, all.data(), all.size(), 0) == length_of(all));
        return all;
    }

    static void require(bool succeeded) {
        if (!succeeded) {
            throw std::system_error(errno, std::generic_category(), "cannot keep the RTL's state");
        }
    }

private:
    static ssize_t length_of(const std::string& bytes) {
        return static_cast<ssize_t>(bytes.size());
    }

    int number_;
};

} // namespace oddcore
