#pragma once

#include "oddcore/isa/image.hpp"

#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>

namespace oddcore {

/// A machine's retire record is a struct without padding, so equal records have equal bytes.
template <class T>
concept RetireRecord = std::has_unique_object_representations_v<T>;

template <RetireRecord Record>
Record record_from(ByteSpan bytes) {
    Record record;
    std::memcpy(&record, bytes.data(), sizeof record);
    return record;
}

/// Calls `visit` with each record of a batch.
template <RetireRecord Record, class Visit>
void for_each_record(ByteSpan batch, Visit visit) {
    for (; !batch.empty(); batch = batch.subspan(sizeof(Record))) {
        visit(record_from<Record>(batch));
    }
}

enum class Radix : std::uint8_t { hexadecimal, octal, decimal, named };

/// A member of a retire record, as the machine-independent code sees it.
struct Field {
    std::string_view name;
    std::size_t offset = 0;
    std::size_t bytes = 0;
    std::span<const std::string_view> value_names; ///< For a field that holds a code.
    Radix radix = Radix::hexadecimal;

    std::uint64_t read(ByteSpan record) const;
    std::string show(std::uint64_t value) const;
    /// Without leading zeros.
    std::string show_briefly(std::uint64_t value) const;
};

#define ODDCORE_FIELD(Record, member, value_names)                                                 \
    (Field{#member, offsetof(Record, member), sizeof(Record::member), value_names})

/// A step is one record, or several if it moves a run of bytes.
struct RecordLayout {
    std::size_t bytes = 0;
    std::span<const Field> fields; ///< Every member, in the order in which reports list them.
    Field address;                 ///< Of the instruction, in the machine's first memory.
    std::optional<Field> last;     ///< Set in the record that ends a step. Absent: all do.

    /// Appends the record's line of a trace, without the line end.
    void (*trace)(ByteSpan record, std::string& line) = nullptr;
    /// The instruction in assembly language.
    std::string (*instruction)(ByteSpan record) = nullptr;
    /// On a machine whose time is part of its architecture. Machine::seconds converts it.
    std::optional<Field> time;

    bool ends_step(ByteSpan record) const { return !last || last->read(record) != 0; }

    /// Calls `visit` with the bytes of each record of a batch.
    template <class Visit>
    void for_each(ByteSpan batch, Visit visit) const {
        for (; !batch.empty(); batch = batch.subspan(bytes)) {
            visit(batch.first(bytes));
        }
    }
};

/// Why a program could not go on.
struct Fault {
    std::string_view name; ///< Stable, for JSON.
    std::string text;
    std::uint64_t address = 0;
    /// The step before, when `address` itself may have no source line.
    std::optional<std::uint64_t> came_from;
    /// The engine then adds to the text what came next in the console input.
    bool blames_input = false;
    bool has_address = true; ///< A user's core may show a fault, and not where it is.
};

} // namespace oddcore
