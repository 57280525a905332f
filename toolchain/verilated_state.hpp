#pragma once

#include <verilated_save.h>

#include <string>
#include <type_traits>

// Verilator saves only to files. These keep what its --savable gives in memory.

namespace oddcore {

/// Whether the class was generated with --savable.
template <class Top, class = void>
inline constexpr bool is_savable = false;
template <class Top>
inline constexpr bool is_savable<
    Top, std::void_t<decltype(std::declval<VerilatedSerialize&>() << std::declval<Top&>())>> = true;

class StateWriter final : public VerilatedSerialize {
public:
    std::string take() {
        flush();
        return std::move(bytes_);
    }

    void flush() override {
        bytes_.append(reinterpret_cast<const char*>(m_bufp), m_cp - m_bufp);
        m_cp = m_bufp;
    }

private:
    std::string bytes_;
};

class StateReader final : public VerilatedDeserialize {
public:
    /// It reads the bytes where they are, so they must outlive it.
    explicit StateReader(const std::string& bytes) {
        m_cp = reinterpret_cast<std::uint8_t*>(const_cast<char*>(bytes.data()));
        m_endp = m_cp + bytes.size();
    }

private:
    void fill() override {}
};

} // namespace oddcore
