#pragma once

#include "oddcore/isa/archive.hpp"
#include "oddcore/isa/letters/retire.hpp"

#include <nlohmann/json_fwd.hpp>

namespace oddcore::letters {

struct State {
    /// By their letters, so the first is unused.
    std::array<Letter, register_count + 1> registers{};
    Letter ip = 0;
    Relation comparison = Relation::equal;
};

nlohmann::ordered_json state_json(const State& state);

/// `name` is a key of state_json(), and `value` a Letter or a Relation. Throws Error otherwise.
void set_register(State& state, std::string_view name, std::uint64_t value);

void archive_state(Archive& archive, State& state);

/// All that the core knows of the world.
class Bus {
public:
    virtual ~Bus() = default;

    virtual Letter read(Letter address) = 0;
    virtual void write(Letter address, Letter value) = 0;
    virtual void output(Letter value) = 0;
};

/// The rules of the game, in plain C++.
class Core {
public:
    explicit Core(Bus& bus) : bus_(bus) {}

    void reset(Letter start) { state_ = {.ip = start}; }
    const Retire& step();
    const State& state() const { return state_; }
    /// Between two steps.
    State& state() { return state_; }

private:
    void execute(char opcode, Letter first, Letter second);
    void set(Letter name, Letter value);
    void store(Letter address, Letter value);
    void compare(Letter left, Letter right);

    Bus& bus_;
    State state_;
    Retire record_;
};

} // namespace oddcore::letters
