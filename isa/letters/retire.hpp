#pragma once

#include "oddcore/isa/letters/instructions.hpp"
#include "oddcore/isa/record.hpp"

namespace oddcore::letters {

enum class Relation : std::uint8_t { equal, less, greater };
inline constexpr std::array<std::string_view, 3> relation_signs{"=", "<", ">"};

/// Faulty RTL may report a code that is no relation.
constexpr std::string_view sign_of(Relation relation) {
    const auto index = static_cast<std::size_t>(relation);
    return index < relation_signs.size() ? relation_signs[index] : "?";
}

enum class FaultCode : std::uint8_t { none, unknown_opcode, bad_register };

/// All that one instruction did. A field that does not apply is 0.
struct Retire {
    Letter ip = 0;
    Letter opcode = 0;
    Letter first = 0;
    Letter second = 0;
    Letter next_ip = 0;
    Letter rd = 0;
    Letter rd_value = 0;
    Relation comparison = Relation::equal;
    std::uint8_t write = 0;
    Letter write_addr = 0;
    Letter write_value = 0;
    std::uint8_t out = 0;
    Letter out_value = 0;
    std::uint8_t halt = 0;
    FaultCode fault = FaultCode::none;

    Instruction instruction() const { return {opcode, {first, second}}; }
};

RecordLayout record_layout();
Fault describe_fault(const Retire& record);

} // namespace oddcore::letters
