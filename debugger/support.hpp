#pragma once

#include "oddcore/isa/record.hpp"

#include <functional>
#include <memory>

namespace oddcore {

/// Some words of one memory, by its index among the machine's memories.
struct Words {
    std::size_t memory = 0;
    std::uint64_t address = 0;
    std::uint64_t count = 1;

    bool overlaps(const Words& other) const {
        return memory == other.memory && address < other.address + other.count &&
               other.address < address + count;
    }
};

struct Register {
    std::string name;
    std::string text; ///< As it is shown.
    std::optional<std::int64_t> value;
};

/// Learns from the retire records what no engine shows, such as the calls under way. A debugger
/// keeps a copy with each checkpoint, so a follower goes back in time with the machine.
class Follower {
public:
    virtual ~Follower() = default;

    virtual std::unique_ptr<Follower> copy() const = 0;
    virtual void observe(ByteSpan records) = 0;

    /// One that is not known yet has no value.
    virtual void add_registers(std::vector<Register>& /*registers*/) const {}
    /// The addresses of the calls that have not returned, the innermost first.
    virtual void add_callers(std::vector<std::uint64_t>& /*addresses*/) const {}
};

template <class Derived>
class CopyableFollower : public Follower {
public:
    std::unique_ptr<Follower> copy() const final {
        return std::make_unique<Derived>(static_cast<const Derived&>(*this));
    }
};

struct Disassembled {
    std::string text;
    std::uint64_t words = 1;
};

/// Gives a word of the instruction memory, or nothing outside it.
using WordAt = std::function<std::optional<std::uint64_t>(std::uint64_t address)>;

/// One of the names that Engine::operate() takes.
struct Control {
    std::string_view name;
    std::string_view help;
    unsigned bits = 64;
    /// For a control whose value is not written as a number. Throws Error.
    std::uint64_t (*parse)(std::string_view text) = nullptr;
};

/// All that the debugger and the panel know of a machine, apart from its description.
struct DebugSupport {
    std::string_view counter;      ///< The key of Engine::state() that has the next address.
    std::string_view next_address; ///< The field of a record that has it.
    /// `address` lies within the memory.
    Disassembled (*disassemble)(const WordAt& word_at, std::uint64_t address);
    /// Adds the words that a record may have changed.
    void (*add_writes)(ByteSpan record, std::vector<Words>& written);

    // The rest is optional.
    std::size_t data_memory = 0; ///< The one that a bare address is in.
    /// If set, a value in any memory but the first is a signed little-endian number of so many
    /// bytes.
    unsigned value_bytes = 0;
    /// 1 for a call, -1 for a return, and otherwise 0.
    int (*call_depth)(ByteSpan record) = nullptr;
    /// Where a routine with a label at this address starts to run, if that may be elsewhere.
    std::uint64_t (*entry)(const WordAt& word_at, std::uint64_t address) = nullptr;
    /// On a machine where some steps run a command.
    bool (*runs_command)(ByteSpan record) = nullptr;
    std::unique_ptr<Follower> (*make_follower)() = nullptr;
    std::vector<Control> controls;
};

} // namespace oddcore
