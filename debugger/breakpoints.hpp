#pragma once

#include "oddcore/debugger/expression.hpp"

#include <set>

namespace oddcore {

/// Empty unless the location is `LINE` or `FILE:LINE`. A bare line is one of `usual_file`, or if
/// that is null, of the program's own file. Throws Error if there is no such file.
std::optional<SourceLine> line_named(std::string_view location, const SourceIndex& source,
                                     const TextFile* usual_file);

/// The addresses that such a line, a `LABEL` or an `*ADDRESS` stands for. Throws Error.
std::vector<std::uint64_t> locate(std::string_view location, Inspector& inspector,
                                  const TextFile* usual_file);

/// A breakpoint, or a watchpoint if it has `watched`.
struct Breakpoint {
    unsigned number = 0;
    /// As locate() would read it again after the source has changed.
    std::string location;
    std::vector<std::uint64_t> addresses;

    std::optional<Expression> watched;
    /// Empty if any step may change it.
    std::optional<std::vector<Words>> cells;
    std::optional<std::int64_t> value; ///< As it was last seen. Empty if it could not be read.

    std::optional<Expression> condition;
    bool enabled = true;
    bool temporary = false;
    std::uint64_t to_ignore = 0;
    std::uint64_t hits = 0;
};

struct Hit {
    unsigned number = 0;
    /// For a watchpoint: its expression, and the values before and after the step.
    std::string watched;
    std::optional<std::int64_t> before;
    std::optional<std::int64_t> after;
    std::string trouble; ///< Why its condition could not be evaluated.
};

class Breakpoints {
public:
    explicit Breakpoints(Inspector& inspector) : inspector_(inspector) {}

    /// These throw Error, and then add nothing. A reference lasts until the next change.
    Breakpoint& add(std::string_view location, std::string_view condition = {},
                    const TextFile* usual_file = nullptr);
    /// A bare address or label stands for the value there.
    Breakpoint& watch(std::string_view expression, std::string_view condition = {});
    /// Sets up those of another program again. Returns the reason for each that no longer fits.
    std::vector<std::string> take_over(const Breakpoints& old);

    const std::vector<Breakpoint>& all() const { return points_; }
    /// These throw Error if there is no such number.
    Breakpoint& numbered(std::uint64_t number);
    void remove(std::uint64_t number);
    void remove(const std::set<unsigned>& numbers);

    /// Before a move: all that are enabled, or none.
    void arm(bool any);
    bool is_armed() const {
        return needs_every_step_ || !armed_addresses_.empty() || !armed_cells_.empty();
    }
    /// Takes the watched values as they are now.
    void note_values();
    /// Whether some enabled one has to look at every step.
    bool needs_every_step() const { return needs_every_step_; }
    bool is_at(std::uint64_t address) const {
        return std::ranges::binary_search(armed_addresses_, address);
    }
    bool may_change_watched(ByteSpan record) {
        return needs_every_step_ || (!armed_cells_.empty() && writes_watched(record));
    }

    /// Those that stop before the next instruction, as their conditions stand now.
    std::vector<Hit> reached() const;
    /// Those whose value has changed since it was last seen, if their conditions hold.
    std::vector<Hit> changed();
    /// Counts the hits, removes temporary breakpoints, and returns the hits that are not ignored.
    std::vector<Hit> count(std::vector<Hit> hits);

private:
    Breakpoint& enter(Breakpoint point, std::string_view condition);
    bool writes_watched(ByteSpan record);

    Inspector& inspector_;
    std::vector<Breakpoint> points_;
    unsigned last_number_ = 0;

    std::vector<std::uint64_t> armed_addresses_;
    std::vector<Words> armed_cells_;
    std::vector<Words> written_;
    bool needs_every_step_ = false;
};

} // namespace oddcore
