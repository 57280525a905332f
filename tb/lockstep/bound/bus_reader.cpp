#include "oddcore/lockstep/bound/bus_reader.hpp"

#include "oddcore/support/words.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {
namespace {

class BusReader {
public:
    using Entry = ProjectFile::Entry;
    using Protocol = BusBinding::Protocol;

    BusReader(ProjectFile& file, const Entry& item, Glue& glue, Binding& binding)
        : file_(file), item_(item), glue_(glue), binding_(binding),
          shapes_(binding.machine.memories(binding.fixed.values)),
          entries_(file.group(item, {"memory", "select", "protocol", "request", "address", "write",
                                     "write_data", "read_data", "ready", "acknowledge", "answered",
                                     "mask", "size", "address_unit", "order", "latency", "bits"})),
          bus_{.prefix = fmt::format("bus{}_", binding.buses.size())} {}

    void read() {
        const std::size_t earlier_errors = file_.error_count();
        read_memories();
        read_protocol();
        require(find("address") != nullptr, "needs an 'address'");
        require(find("read_data") != nullptr || find("write_data") != nullptr,
                "needs 'read_data' or 'write_data'");
        require((find("write_data") != nullptr) ==
                    (find("write") != nullptr || find("mask") != nullptr),
                "needs 'write_data' together with 'write' or 'mask'");
        require(find("mask") == nullptr || find("size") == nullptr,
                "can have a 'mask' or a 'size', but not both");
        if (file_.error_count() == earlier_errors) {
            read_width();
            bind_signals();
            bus_.counts_words = read_choice(file_, find("address_unit"), {"cell", "word"}) == 1;
            bus_.is_big_endian = read_choice(file_, find("order"), {"little", "big"}) == 1;
        }
        binding_.buses.push_back(bus_);
    }

private:
    const Entry* find(std::string_view key) const { return ProjectFile::find(entries_, key); }

    void require(bool holds, std::string_view text) {
        if (!holds) {
            file_.YamlDocument::report(item_.value.IsNull() ? item_.key : item_.value,
                                       fmt::format("this memory port {}", text));
        }
    }

    void read_memories() {
        CoreRoles::Names outside;
        std::vector<std::uint32_t> indices;
        for (std::uint32_t index = 0; index < shapes_.size(); ++index) {
            if (std::ranges::count(binding_.roles.inner_memories, shapes_[index].name) == 0) {
                outside.push_back(shapes_[index].name);
                indices.push_back(index);
            }
        }
        if (find("memory") == nullptr && outside.size() == 1) {
            bus_.memories = indices;
        }
        for (const Entry& name : find("memory") != nullptr ? ProjectFile::items(*find("memory"))
                                                           : ProjectFile::Entries()) {
            bus_.memories.push_back(indices[read_choice(file_, &name, outside)]);
            require(shapes_[bus_.memories.back()].word_bits == shapes_[bus_.memories[0]].word_bits,
                    "joins memories whose cells differ in width");
        }
        require(!bus_.memories.empty(),
                fmt::format("needs a 'memory', which is one of {}, or a list",
                            fmt::join(outside, ", ")));
        require((bus_.memories.size() > 1) == (find("select") != nullptr),
                "needs a 'select' if its 'memory' is a list, and none otherwise");
    }

    void read_protocol() {
        const bool has_ready = find("ready") != nullptr;
        const bool has_acknowledge = find("acknowledge") != nullptr;
        bus_.protocol = find("protocol") != nullptr
                            ? static_cast<Protocol>(read_choice(
                                  file_, find("protocol"),
                                  {"synchronous", "asynchronous", "handshake", "acknowledge"}))
                        : has_ready       ? Protocol::handshake
                        : has_acknowledge ? Protocol::acknowledge
                                          : Protocol::synchronous;
        require(find("protocol") != nullptr || has_ready || has_acknowledge ||
                    find("read_data") == nullptr,
                "needs 'ready' or 'acknowledge', or else a 'protocol' that is synchronous or "
                "asynchronous");
        const bool shakes_hands = bus_.protocol == Protocol::handshake;
        const bool acknowledges = bus_.protocol == Protocol::acknowledge;
        require(has_ready == shakes_hands && (shakes_hands || find("answered") == nullptr),
                "needs 'ready' for a handshake, and otherwise has neither that nor 'answered'");
        require(has_acknowledge == acknowledges && (acknowledges || find("latency") == nullptr),
                "needs 'acknowledge' for that protocol, and otherwise has neither that nor "
                "'latency'");
        if (const Entry* latency = find("latency")) {
            bus_.latency = static_cast<unsigned>(read_number(file_, *latency, 0, 1000));
        }
    }

    /// A cell of 5 or 39 bits may have its lane to itself, or sit in one of whole bytes.
    void read_width() {
        const unsigned cell = shapes_[bus_.memories.front()].word_bits;
        const Entry& data = *find(find("read_data") != nullptr ? "read_data" : "write_data");
        const unsigned width = find("bits") != nullptr
                                   ? static_cast<unsigned>(read_number(file_, *find("bits"), cell,
                                                                       BusBinding::most_data_bits))
                                   : glue_.width_of(data);
        if (width == 0 && find("read_data") == nullptr) {
            file_.report(data, "the width of this is not known, so the port needs 'bits'");
        }
        bus_.data_bits = width != 0 ? width : cell;
        const unsigned padded = (cell + 7) / 8 * 8;
        bus_.lane_bits = bus_.data_bits % cell == 0     ? cell
                         : bus_.data_bits % padded == 0 ? padded
                                                        : bus_.data_bits;
        if (bus_.lane_bits < cell || bus_.lane_bits >= 2 * cell ||
            bus_.data_bits > BusBinding::most_data_bits || bus_.lanes() > BusBinding::most_lanes) {
            file_.report(data, fmt::format("this has {} bits, but must hold 1 to {} cells of {}, "
                                           "in at most {} bits",
                                           bus_.data_bits, BusBinding::most_lanes, cell,
                                           BusBinding::most_data_bits));
        }
        if (const unsigned written =
                find("write_data") != nullptr ? glue_.width_of(*find("write_data")) : 0;
            written != 0 && written != bus_.data_bits && find("size") == nullptr &&
            find("mask") == nullptr && bus_.lanes() > 1) {
            file_.report(*find("write_data"),
                         fmt::format("this has {} bits and read_data has {}, so the port needs a "
                                     "'size' or a 'mask' that says which cells are written",
                                     written, bus_.data_bits));
        }
    }

    void bind_signals() {
        const std::map<std::string_view, unsigned> outputs{{"request", 1},
                                                           {"select", 32},
                                                           {"address", 64},
                                                           {"write", 1},
                                                           {"mask", 64},
                                                           {"size", 32},
                                                           {"write_data", bus_.data_bits}};
        const std::map<std::string_view, unsigned> inputs{
            {"ready", 1}, {"acknowledge", 1}, {"answered", 1}, {"read_data", bus_.data_bits}};
        for (const Entry& entry : entries_) {
            if (outputs.contains(entry.name())) {
                glue_.observe(bus_.prefix + entry.name() + "_o", outputs.at(entry.name()), entry);
            } else if (inputs.contains(entry.name())) {
                glue_.drive(bus_.prefix + entry.name() + "_i", inputs.at(entry.name()), entry);
            }
        }
    }

    ProjectFile& file_;
    const Entry& item_;
    Glue& glue_;
    Binding& binding_;
    std::vector<MemoryShape> shapes_;
    ProjectFile::Entries entries_;
    BusBinding bus_;
};

} // namespace

void read_bus(ProjectFile& file, const ProjectFile::Entry& item, Glue& glue, Binding& binding) {
    BusReader(file, item, glue, binding).read();
}

std::size_t read_choice(ProjectFile& file, const ProjectFile::Entry* entry,
                        const CoreRoles::Names& choices) {
    const std::optional<std::string> text = entry != nullptr ? file.text(*entry) : std::nullopt;
    const auto found = text ? std::ranges::find(choices, *text) : choices.begin();
    if (text && found == choices.end()) {
        file.report(*entry, fmt::format("'{}' must be one of {}, not {}", entry->name(),
                                        fmt::join(choices, ", "), in_quotes(*text)));
        return 0;
    }
    return found - choices.begin();
}

std::uint64_t read_number(ProjectFile& file, const ProjectFile::Entry& entry, std::uint64_t least,
                          std::uint64_t most) {
    const std::optional<std::string> text = file.text(entry);
    const std::uint64_t number = text ? parse_whole_number(*text).value_or(UINT64_MAX) : least;
    if (number < least || number > most) {
        file.report(entry, fmt::format("'{}' must be a whole number from {} to {}", entry.name(),
                                       least, most));
        return least;
    }
    return number;
}

} // namespace oddcore
