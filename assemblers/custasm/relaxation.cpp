#include "oddcore/assemblers/custasm/relaxation.hpp"

#include "oddcore/assemblers/custasm/best_fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace oddcore::custasm {
namespace {

/// Instructions that depend on addresses start at their shortest, and are chosen again in passes
/// until one changes no size. The passes go forward and backward by turns, since a change spreads
/// against the direction of the jumps. They end, because their number is limited.
class Relaxation {
public:
    Relaxation(Context& context, Program& program)
        : context_(context), program_(program), best_fit_(context, program) {}

    void run() {
        for (std::uint32_t index = 0; index < program_.statements.size(); ++index) {
            const Statement& statement = program_.statements[index];
            if (statement.overloads <= 1) {
                continue;
            }
            if (program_.arguments_move(statement)) {
                movable_.push_back(index);
            } else {
                choose_again(index);
            }
        }
        std::set<std::pair<std::uint64_t, std::size_t>> states;
        for (std::size_t passes = 1; !context_.reporter.has_errors() && pass(); ++passes) {
            context_.at = program_.statements[last_resized_].span;
            if (!states.emplace(fingerprint_, passes % 2).second) {
                refuse("never settles: each choice moves a label so that another fits better");
            }
            if (passes == limits::passes) {
                refuse(fmt::format("has not settled after {} passes", passes));
            }
            std::ranges::reverse(movable_);
        }
    }

private:
    /// Returns whether any size changed.
    bool pass() {
        bool resized = false;
        for (const std::uint32_t index : movable_) {
            resized = choose_again(index) || resized;
        }
        return resized;
    }

    bool choose_again(std::uint32_t index) {
        Statement& statement = program_.statements[index];
        context_.at = statement.span;
        const std::int64_t before = program_.bits_of(statement);
        statement.chosen = best_fit_.choose(index);
        const std::int64_t after = program_.bits_of(statement);
        if (after == before) {
            return false;
        }
        program_.addresses.resize(index, after - before);
        fingerprint_ ^= hash_of(index, before) ^ hash_of(index, after);
        last_resized_ = index;
        return true;
    }

    static std::uint64_t hash_of(std::uint64_t index, std::int64_t bits) {
        std::uint64_t hash = index << 32U | static_cast<std::uint64_t>(bits);
        for (int round = 0; round < 3; ++round) {
            hash *= 0x9E3779B97F4A7C15;
            hash ^= hash >> 32U;
        }
        return hash;
    }

    [[noreturn]] static void refuse(std::string_view reason) {
        throw LimitExceeded(
            fmt::format("the choice of an overload here {}; to pick a wide one, state a "
                        "width in the argument, as in 'label+0H32'",
                        reason));
    }

    Context& context_;
    Program& program_;
    BestFit best_fit_;
    std::vector<std::uint32_t> movable_;
    std::uint64_t fingerprint_ = 0; ///< Of all sizes. If it recurs, so will everything after it.
    std::uint32_t last_resized_ = 0;
};

} // namespace

void settle(Context& context, Program& program) {
    Relaxation(context, program).run();
}

} // namespace oddcore::custasm
