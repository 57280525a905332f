#pragma once

#include "oddcore/random/limits.hpp"
#include "oddcore/random/odra/drafter.hpp"

// Every instruction is a jump, and random words soon stop the machine or circle in a short loop.
// So a program is written as it runs: each instruction is chosen for the registers and the drum's
// position that it will meet, and is taken back unless it leads on to a word that is still open.

namespace oddcore::odra {

enum class Result : std::uint8_t {
    goes_on,   ///< To an open word.
    overflows, ///< It stops the machine with a float overflow.
    stops,     ///< For any other reason.
    unfit,
};

/// Writes instructions where the rehearsal awaits one, and runs them.
class Player {
public:
    /// A step that the limits do not allow is unfit.
    Player(Random& random, Rehearsal& rehearsal, const Limits* limits = nullptr)
        : random_(random), operands_(random), rehearsal_(rehearsal), drafter_(random, rehearsal),
          limits_(limits) {}

    Result play(const Intent& intent, Route route = Route::direct);
    /// By any route, and perhaps after others that load the registers which it reads.
    Result play_with_operands(const Opcode& opcode);

    /// Takes the attempt back unless it ends as wanted.
    template <class Attempt>
    bool keep_if(Result wanted, Attempt attempt) {
        const Rehearsal::Mark mark = rehearsal_.mark();
        const std::size_t body_size = body_.size();
        if (attempt() == wanted) {
            return true;
        }
        rehearsal_.go_back(mark);
        body_.resize(body_size);
        return false;
    }

    /// In a loop, an instruction that changes its counter is unfit.
    void begin_loop(std::uint8_t counter);
    /// The addresses of the loop's instructions, and of the one that is to close it.
    std::vector<Address> end_loop();
    bool is_in_loop() const { return counter_ != 0; }

private:
    Result run(const Draft& draft);
    /// False if it was played and does not go on.
    bool play_if_allowed(const std::optional<Intent>& intent);
    Route any_route(std::uint8_t b);
    std::optional<Intent> any_load_of_a(const Opcode& opcode);

    Random& random_;
    Operands operands_;
    Rehearsal& rehearsal_;
    Drafter drafter_;
    const Limits* limits_;
    std::uint8_t counter_ = 0; ///< A B register, or 0.
    std::vector<Address> body_;
};

} // namespace oddcore::odra
