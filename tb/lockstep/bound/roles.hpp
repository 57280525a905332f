#pragma once

#include "oddcore/lockstep/bound/pin_board.hpp"
#include "oddcore/lockstep/pin_memories.hpp"

// A bound core is one whose own signals a project file binds to roles. This is what each machine
// tells of its roles. Most are named after the ports of its MACHINE_core, without _i or _o.

namespace oddcore {

/// A byte on the console, or a code on one of several devices.
struct SentCode {
    std::uint8_t device = 0;
    std::uint8_t code = 0;

    bool operator==(const SentCode&) const = default;
};

/// What a step does outside the core.
struct Effects {
    std::vector<MemoryRequest> writes;
    std::vector<SentCode> codes;
};

/// Gives a register by its role's name, or 0 if the core does not show it.
using Peek = std::function<std::uint64_t(std::string_view name)>;

/// All that a machine has around its core, apart from memory, for one run.
class Surroundings {
public:
    enum class Hunger {
        none,
        maybe,  ///< There is no input to offer, and the core may be waiting for some.
        blocked ///< The clock must stand still until there is.
    };

    virtual ~Surroundings() = default;

    /// Before the outputs settle.
    virtual void drive() {}
    /// Just before the edge. Returns whether the core offers a code that must still wait.
    virtual bool serve(std::vector<SentCode>& /*sent*/, bool /*has_stopped*/) { return false; }
    /// After the edge of a record that ends a step.
    virtual void after_step(std::uint64_t /*steps*/) {}
    virtual Hunger hunger() { return Hunger::none; }
    /// By this factor the settings slow the core down.
    virtual std::uint64_t slowness() const { return 1; }

    virtual void append_record(Bytes& records) const = 0;
    /// As the model's state().
    virtual nlohmann::ordered_json state(const Peek& peek, Engine& memories) const = 0;

    virtual void archive(Archive& /*archive*/) {}
    /// False if it has no such control.
    virtual bool operate(std::uint64_t /*steps*/, std::string_view /*control*/,
                         std::uint64_t /*value*/) {
        return false;
    }

protected:
    template <RetireRecord Record>
    static void append(const Record& record, Bytes& records) {
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(&record);
        records.insert(records.end(), bytes, bytes + sizeof record);
    }
};

/// What a machine's surroundings are made for. All of it outlives them.
struct Setup {
    RtlEngine& harness;
    PinBoard& pins;
    const Image& image;
    const Config& config;
    const InputLog& input;
};

struct CoreRoles {
    using Names = std::vector<std::string_view>;

    struct Strap {
        std::string_view port;
        Names keys; ///< The settings that it carries. One that ends with a dot stands for a group.
    };
    /// Ports that go under one key of the project file.
    struct Group {
        std::string_view key;
        Names ports;
        std::vector<Names> together; ///< Of each of these, a core has all or none.
    };
    struct Register {
        std::string_view name;
        unsigned bits = 0;
        std::string_view pointer; ///< Into state(), as in /b/1.
    };
    /// What state() has beyond the registers, if the core has that pin.
    struct Derived {
        std::string_view pointer;
        std::string_view pin;
        /// For what is compared at the stop: its name in the list of what was not checked.
        std::string_view subject;
    };

    std::vector<Strap> straps;
    /// Settings that act at a certain step, which only a prompt retire port can tell.
    Names timed_keys;
    std::vector<Group> groups;
    std::string_view sending_port; ///< Without it, no code is seen. Empty if there are none.

    Names written_memories; ///< Of those outside the core.
    Names inner_memories;
    bool addresses_wrap = false;

    std::vector<Register> registers;
    std::vector<Derived> derived;
    /// Retire fields, each with the one that is 0 where it does not apply.
    std::map<std::string_view, std::string_view> guards;
    std::string_view fault_field; ///< Empty if the machine has no faults.

    void (*set_straps)(Circuit& pins, const Image& image, const Config& config) = nullptr;
    std::unique_ptr<Surroundings> (*surround)(const Setup& setup) = nullptr;
    /// Adds those of one of the model's records.
    void (*list_effects)(ByteSpan record, Effects& effects) = nullptr;
    std::string (*describe)(SentCode sent) = nullptr;
    /// For a machine whose image is not simply what its memories hold at reset.
    Image (*at_reset)(const Image& image, const Config& config) = nullptr;
};

template <class Kind>
std::unique_ptr<Surroundings> surroundings_maker(const Setup& setup) {
    return std::make_unique<Kind>(setup);
}

} // namespace oddcore
