#include "oddcore/tb/lockstep/km/debugging.hpp"

#include "oddcore/isa/km/disassembler.hpp"
#include "oddcore/isa/km/retire.hpp"

#include <fmt/format.h>

#include <deque>

namespace oddcore::km {
namespace {

Disassembled disassemble_at(const WordAt& word_at, std::uint64_t address) {
    const auto opcode = static_cast<std::uint8_t>(word_at(address).value());
    if (const Form* form = form_of(opcode);
        form != nullptr && word_at(address + form->size() - 1)) {
        std::uint64_t bytes = 0;
        for (std::uint32_t i = 0; i < form->size(); ++i) {
            bytes |= word_at(address + i).value() << (8 * i);
        }
        if (const Instruction instruction = decode(*form, bytes);
            instruction.has_valid_registers()) {
            return {to_assembly(instruction), form->size()};
        }
    }
    return {fmt::format("(0x{:02x} starts no instruction)", opcode)};
}

void add_writes(ByteSpan bytes, std::vector<Words>& written) {
    if (const auto record = record_from<Retire>(bytes); record.mem_size != 0) {
        written.push_back({index_of(record.mem_segment), record.mem_addr, record.mem_size});
    }
}

int call_depth_of(const Retire& record) {
    static const auto by_opcode = [] {
        std::array<std::int8_t, 256> depths{};
        for (const Form& form : forms()) {
            depths[form.opcode] = form.operation == Operation::call  ? 1
                                  : form.operation == Operation::ret ? -1
                                                                     : 0;
        }
        return depths;
    }();
    return record.fault == FaultCode::none ? by_opcode[record.insn & 0xFFU] : 0;
}

class CallStack : public CopyableFollower<CallStack> {
public:
    void observe(ByteSpan records) override {
        for_each_record<Retire>(records, [this](const Retire& record) {
            const int depth = call_depth_of(record);
            // A program may call for ever, if it drops the return addresses.
            if (depth > 0 && calls_.size() == deepest) {
                calls_.pop_back();
            }
            if (depth > 0) {
                calls_.push_front(record.ip);
            } else if (depth < 0 && !calls_.empty()) {
                calls_.pop_front();
            }
        });
    }
    void add_callers(std::vector<std::uint64_t>& addresses) const override {
        addresses.insert(addresses.end(), calls_.begin(), calls_.end());
    }

private:
    static constexpr std::size_t deepest = 65536;
    std::deque<std::uint32_t> calls_;
};

} // namespace

const DebugSupport& debug_support() {
    static const DebugSupport support{
        .counter = "ip",
        .next_address = "next_ip",
        .disassemble = disassemble_at,
        .add_writes = add_writes,
        .data_memory = index_of(Space::data),
        .value_bytes = 4,
        .call_depth = [](ByteSpan bytes) { return call_depth_of(record_from<Retire>(bytes)); },
        .make_follower = []() -> std::unique_ptr<Follower> {
            return std::make_unique<CallStack>();
        },
    };
    return support;
}

} // namespace oddcore::km
