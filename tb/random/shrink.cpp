#include "oddcore/random/shrink.hpp"

#include "oddcore/random/trials.hpp"
#include "oddcore/support/error.hpp"

namespace oddcore {
namespace {

class Shrinker {
public:
    Shrinker(Bench& bench, std::chrono::seconds patience, const Limits& limits)
        : bench_(bench), limits_(limits), deadline_(std::chrono::steady_clock::now() + patience) {}

    Trial shrink(Trial best) {
        if (!fails(best)) {
            return best;
        }
        // A rewrite is far cheaper to reduce than a long run, so those come first.
        while (improve_by_rewriting(best)) {
        }
        do {
            reduce(best);
        } while (improve_by_rewriting(best));
        pin_down(best);
        return with_pins(std::move(best), limits_);
    }

private:
    /// Dropping a jump can make the way to the wrong step a little longer.
    static constexpr std::uint64_t spare_steps = 64;
    static constexpr std::size_t rewrites_reduced = 3;

    /// A pin that a candidate has lost or changed is put back here.
    Runnable runnable_of(const Trial& trial) const {
        return Runnable::of(bench_.machine(), with_pins(trial, limits_));
    }

    /// If it does, its step limit comes down to about where.
    bool fails(Trial& trial) {
        if (std::chrono::steady_clock::now() > deadline_) {
            return false;
        }
        try {
            Runnable runnable = runnable_of(trial);
            confine(bench_.model(), runnable, limits_);
            if (runnable.max_steps == 0) {
                return false;
            }
            const Verdict verdict = bench_.check(runnable);
            if (verdict.stop != Stop::mismatch) {
                return false;
            }
            trial.max_steps = std::min(runnable.max_steps, verdict.steps + spare_steps);
            return true;
        } catch (const Error&) {
            return false; // a line was dropped that another needs
        }
    }

    /// Lowers the limit a run at a time, since a wrong register may show only where a run ends.
    void pin_down(Trial& trial) {
        for (std::uint64_t limit = trial.max_steps; limit > 0; --limit) {
            Runnable runnable = runnable_of(trial);
            runnable.max_steps = limit;
            if (const std::optional<Mismatch> mismatch = bench_.examine(runnable).mismatch) {
                trial.max_steps = std::max<std::uint64_t>(mismatch->step, 1);
                return;
            }
            if (trial.max_steps - limit > 2 * spare_steps + 128) {
                return;
            }
        }
    }

    /// Delta debugging: drops ever smaller runs of items while the trial still fails.
    template <class Items>
    bool drop_from(Trial& trial, Items items_of) {
        bool dropped = false;
        for (std::size_t run = items_of(trial).size(); run > 0; run = run > 3 ? run / 2 : run - 1) {
            // From the end, where most is dead and nothing before depends on it.
            for (std::size_t end = items_of(trial).size(); end >= run;) {
                Trial candidate = trial;
                auto& items = items_of(candidate);
                items.erase(std::next(items.begin(), end - run), std::next(items.begin(), end));
                const bool kept = fails(candidate);
                if (kept) {
                    trial = std::move(candidate);
                    dropped = true;
                }
                end -= kept || run > 3 || items_of(trial).size() > 40 ? run : 1;
            }
        }
        return dropped;
    }

    void reduce(Trial& trial) {
        for (bool dropped = true; dropped;) {
            dropped = drop_from(
                trial, [](Trial & of) -> auto& { return of.lines; });
            dropped |= drop_from(
                trial, [](Trial & of) -> auto& { return of.settings; });
            dropped |= drop_from(
                trial, [](Trial & of) -> auto& { return of.input; });
            dropped |= drop_from(
                trial, [](Trial & of) -> auto& { return of.files; });
        }
    }

    bool improve_by_rewriting(Trial& best) {
        const Randomizer& randomizer = randomizer_of(bench_.machine());
        if (randomizer.rewrite == nullptr || std::chrono::steady_clock::now() > deadline_) {
            return false;
        }
        Trial exact = best;
        pin_down(exact);
        const Runnable runnable = runnable_of(exact);
        const Trial whole = with_pins(best, limits_);
        const Image& image = runnable.program.image();
        const Bytes records = bench_.trace(runnable, exact.max_steps);
        const std::size_t lines_before = best.lines.size();
        std::size_t reduced = 0;
        for (Trial& candidate :
             randomizer.tailor != nullptr
                 ? randomizer.tailor->rewrite(whole, image, runnable.config, records, limits_)
                 : randomizer.rewrite(whole, image, runnable.config, records)) {
            if (reduced < rewrites_reduced && fails(candidate)) {
                ++reduced;
                reduce(candidate);
                best = candidate.lines.size() < best.lines.size() ? candidate : best;
            }
        }
        return best.lines.size() < lines_before;
    }

    Bench& bench_;
    const Limits& limits_;
    std::chrono::steady_clock::time_point deadline_;
};

} // namespace

Trial shrink(Bench& bench, Trial failing, std::chrono::seconds patience) {
    return shrink(bench, std::move(failing), patience, {bench.machine().default_config()});
}

Trial shrink(Bench& bench, Trial failing, std::chrono::seconds patience, const Limits& limits) {
    return Shrinker(bench, patience, limits).shrink(std::move(failing));
}

} // namespace oddcore
