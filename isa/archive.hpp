#pragma once

#include "oddcore/isa/saved_state.hpp"

#include <concepts>
#include <functional>
#include <limits>
#include <ranges>

namespace oddcore {

/// What an archive keeps as one number.
template <class T>
concept Scalar = std::unsigned_integral<T> || std::is_enum_v<T>;

/// Saves state or restores it, so one function of each part lists that part's members for both.
///
/// A model's names are stored in snapshot files, and may not change. A file may hold anything, so
/// `most` must be given for each value that could do harm, such as an index. Restoring throws
/// Error for a value above it, and for a part that is missing or has the wrong size.
class Archive {
public:
    /// `earlier`, unless null, lends the pages that have not changed.
    static Archive saving(SavedState& state, const SavedState* earlier) {
        return {&state, earlier, ""};
    }
    static Archive restoring(const SavedState& state) { return {nullptr, &state, ""}; }

    bool restores() const { return written_ == nullptr; }
    /// An archive whose names start with `part` and a dot.
    Archive within(std::string_view part) const { return {written_, read_, full_name(part) + '.'}; }

    template <Scalar T>
    void number(std::string_view name, T& value, std::uint64_t most = largest<T>) {
        std::span<T, 1> one(&value, 1);
        numbers(name, one, most);
    }

    template <Scalar T>
    void number(std::string_view name, std::optional<T>& value, std::uint64_t most = largest<T>) {
        std::vector<T> held(value ? 1 : 0, value.value_or(T{}));
        list(name, held, 1, most);
        value = held.empty() ? std::nullopt : std::optional(held.front());
    }

    /// A range whose length is the same when it is restored.
    template <std::ranges::sized_range Range, Scalar T = std::ranges::range_value_t<Range>>
    void numbers(std::string_view name, Range& values, std::uint64_t most = largest<T>) {
        if (restores()) {
            narrow(find(name, std::size(values), std::size(values), most), values);
        } else {
            widen(values, add(name));
        }
    }

    template <Scalar T>
    void list(std::string_view name, std::vector<T>& values, std::size_t longest,
              std::uint64_t most = largest<T>) {
        if (restores()) {
            values = std::vector<T>(find(name, 0, longest, most).size());
        }
        numbers(name, values, most);
    }

    void text(std::string_view name, std::string& value);

    /// A memory. Restoring writes only the pages that differ.
    void block(std::string_view name, std::span<std::uint8_t> bytes);

    using PageReader = std::function<void(std::uint64_t offset, std::span<std::uint8_t> page)>;
    using PageWriter = std::function<void(std::uint64_t offset, ByteSpan page)>;
    /// The same for a memory that is reached through functions.
    void block(std::string_view name, std::uint64_t size, const PageReader& read,
               const PageWriter& write);

    /// For a rule that `most` cannot express. Restoring throws Error unless it holds.
    void require(std::string_view name, bool holds) const;

private:
    using PageView = std::function<ByteSpan(std::uint64_t offset, std::size_t size)>;

    template <class T>
    static constexpr std::uint64_t largest = std::is_same_v<T, bool>
                                                 ? 1
                                                 : UINT64_MAX >> (64 - 8 * sizeof(T));

    Archive(SavedState* written, const SavedState* read, std::string prefix)
        : written_(written), read_(read), prefix_(std::move(prefix)) {}

    template <class Range>
    static void widen(const Range& values, std::vector<std::uint64_t>& wide) {
        wide.reserve(std::size(values));
        for (const auto value : values) {
            wide.push_back(static_cast<std::uint64_t>(value));
        }
    }
    template <class Range>
    static void narrow(std::span<const std::uint64_t> wide, Range& values) {
        auto next = wide.begin();
        for (auto& value : values) {
            value = static_cast<std::ranges::range_value_t<Range>>(*next++);
        }
    }

    std::string full_name(std::string_view name) const { return prefix_ + std::string(name); }
    std::vector<std::uint64_t>& add(std::string_view name);
    std::span<const std::uint64_t> find(std::string_view name, std::size_t shortest,
                                        std::size_t longest, std::uint64_t most) const;
    const SavedBytes& find_block(std::string_view name) const;
    void save_pages(std::string_view name, std::uint64_t size, const PageView& view);
    void exchange_pages(std::string_view name, std::uint64_t size, const PageView& view,
                        const PageWriter& write);

    SavedState* written_;
    const SavedState* read_;
    std::string prefix_;
};

} // namespace oddcore
