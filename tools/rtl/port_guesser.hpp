#pragma once

#include "oddcore/toolchain/outline.hpp"

#include <set>

namespace oddcore::rtl {

using Words = std::vector<std::string>;

/// In small letters: `imem_rdata_i` and `imemRdata` both give imem and rdata.
Words words_of_name(std::string_view name);
bool has_any(const Words& words, const Words& wanted);

/// Finds a top's ports by the words in their names. Each is found once.
class PortGuesser {
public:
    enum class Width { one, several, any };
    struct Wish {
        bool is_input = false;
        Width width = Width::any;
        Words words; ///< One of them, and the earlier the better.
        /// If not empty, one of these must be in the name as well.
        Words family;
        /// For the signals of a bus. With an empty list, the wanted word must come first.
        std::optional<Words> prefix;
    };

    explicit PortGuesser(const std::vector<TopPort>& ports);

    /// These give null if there is none.
    const TopPort* take(const Wish& wish);
    const TopPort* take_named(std::string_view name, bool is_input);

    std::vector<const TopPort*> left_over() const { return free_; }

private:
    std::vector<const TopPort*> free_;
};

/// The port as a project file names it, with ~ if its name says that it is active low. Empty for
/// null.
std::string signal_of(const TopPort* port);

} // namespace oddcore::rtl
