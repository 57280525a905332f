#include "oddcore/debugger/letters/support.hpp"

#include "oddcore/isa/letters/retire.hpp"

#include <fmt/format.h>

namespace oddcore::letters {
namespace {

Disassembled disassemble_at(const WordAt& word_at, std::uint64_t address) {
    const auto letter = [&](std::size_t offset) {
        return static_cast<Letter>(word_at((address + offset) % letter_count).value());
    };
    const Instruction instruction{letter(0), {letter(1), letter(2)}};
    return {fmt::format("{:<3} ({})", instruction.text(), instruction.meaning()),
            instruction.size()};
}

void add_writes(ByteSpan bytes, std::vector<Words>& written) {
    if (const auto record = record_from<Retire>(bytes); record.write != 0) {
        written.push_back({0, record.write_addr});
    }
}

} // namespace

const DebugSupport& debug_support() {
    static const DebugSupport support{"ip", "next_ip", disassemble_at, add_writes};
    return support;
}

} // namespace oddcore::letters
