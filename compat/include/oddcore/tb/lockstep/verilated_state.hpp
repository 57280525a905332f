#pragma once

#include "oddcore/toolchain/verilated_state.hpp"

// These keep in memory what Verilator's --savable gives.

namespace oddcore {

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
