#pragma once

#include "oddcore/tb/random/randomizer.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include <utility>

namespace oddcore::attowpu {

/// Finds bins by their names. Commands are few enough among attocycles to afford that.
class NamedBins {
public:
    using Choices = std::vector<std::string_view>;

    explicit NamedBins(Bins& bins) : bins_(bins) {}

    std::size_t declare(const std::string& name) {
        const auto found = indices_.find(name);
        return found != indices_.end() ? found->second : indices_[name] = bins_.declare(name);
    }

    /// Every phrase that takes one choice from each list.
    void declare_cross(const std::string& start, std::initializer_list<Choices> lists) {
        std::vector<std::string> phrases{start};
        for (const Choices& choices : lists) {
            for (const std::string& phrase : std::exchange(phrases, {})) {
                for (const std::string_view choice : choices) {
                    phrases.push_back(fmt::format("{} {}", phrase, choice));
                }
            }
        }
        for (const std::string& phrase : phrases) {
            declare(phrase);
        }
    }

    /// The bin whose name is these words. One that nobody foresaw shows in the group `undeclared`.
    template <class... Words>
    void hit(const Words&... words) {
        name_.clear();
        (append(words), ...);
        const auto found = indices_.find(name_);
        bins_.hit(found != indices_.end() ? found->second : declare("undeclared " + name_));
    }

    template <class... Words>
    void hit_if(bool happened, const Words&... words) {
        if (happened) {
            hit(words...);
        }
    }

private:
    void append(std::string_view word) { name_.append(name_.empty() ? 0 : 1, ' ').append(word); }
    void append(std::uint32_t number) { append(std::to_string(number)); }

    Bins& bins_;
    std::unordered_map<std::string, std::size_t> indices_;
    std::string name_;
};

} // namespace oddcore::attowpu
