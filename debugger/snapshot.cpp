#include "oddcore/debugger/snapshot.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"

#include <fmt/format.h>

#include <zlib.h>

namespace oddcore {
namespace {

using Json = nlohmann::json;

constexpr std::string_view signature = "oddcore snapshot ";

std::uint32_t crc_of(std::string_view bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, as_bytes(bytes).data(), bytes.size()));
}

/// Takes the parts of a file off its front.
class SnapshotReader {
public:
    explicit SnapshotReader(std::string_view bytes) : rest_(bytes) {}

    /// Leaves only the body, once that is known to be whole.
    void check_frame() {
        if (!signature.starts_with(rest_.substr(0, signature.size()))) {
            throw Error("it is not a snapshot");
        }
        take(signature.size());
        if (const std::uint64_t version = number('\n', 10); version > Snapshot::version) {
            throw Error(fmt::format("it has version {} of the format, from a newer oddcore; this "
                                    "one reads up to version {}",
                                    version, Snapshot::version));
        } else if (version == 0) {
            throw Error("it is damaged: there is no version 0");
        }
        const std::uint64_t size = number(' ', 10);
        const std::uint64_t crc = number('\n', 16);
        if (rest_.size() < size) {
            throw Error(fmt::format("it is truncated: {} missing",
                                    counted(size - rest_.size(), "byte") +
                                        (size - rest_.size() == 1 ? " is" : " are")));
        }
        if (rest_.size() > size || crc_of(rest_) != crc) {
            throw Error("it is damaged: its checksum is wrong");
        }
    }

    std::string_view take(std::uint64_t size) {
        if (size > rest_.size()) {
            throw Error("it is truncated");
        }
        const std::string_view taken = rest_.substr(0, size);
        rest_.remove_prefix(size);
        return taken;
    }

    std::string_view take_until(char end) {
        const std::string_view taken = take(rest_.find(end));
        take(1);
        return taken;
    }

    SavedBytes take_block(const Json& description) {
        SavedBytes block{whole(description.at("size"), max_file_bytes)};
        block.pages.resize((block.size + SavedBytes::page_bytes - 1) / SavedBytes::page_bytes);
        for (const Json& page : description.at("pages")) {
            const std::uint64_t index = whole(page, UINT32_MAX);
            if (index >= block.pages.size()) {
                throw Error("it is damaged: a page lies outside its memory");
            }
            const ByteSpan bytes = as_bytes(take(
                std::min(SavedBytes::page_bytes, block.size - index * SavedBytes::page_bytes)));
            block.pages[index] = std::make_shared<const Bytes>(bytes.begin(), bytes.end());
        }
        return block;
    }

    static std::uint64_t whole(const Json& value, std::uint64_t most = UINT64_MAX) {
        if (!value.is_number_unsigned() || value.get<std::uint64_t>() > most) {
            throw Error("it is damaged: a number is out of range");
        }
        return value.get<std::uint64_t>();
    }

private:
    std::uint64_t number(char end, int base) {
        const std::optional<std::uint64_t> value = parse_digits(take_until(end), base);
        if (!value) {
            throw Error("it is damaged: its first lines cannot be read");
        }
        return *value;
    }

    std::string_view rest_;
};

Snapshot read_body(SnapshotReader& reader, const Machine& expected) {
    constexpr std::size_t most_blocks = 256;
    const Json contents = Json::parse(reader.take_until('\n'));
    Snapshot snapshot{contents.at("machine").get<std::string>()};
    if (snapshot.machine != expected.name) {
        throw Error(fmt::format("it is of the machine {}, and the program is for {}",
                                in_quotes(snapshot.machine), expected.name));
    }
    snapshot.program_checksum =
        static_cast<std::uint32_t>(SnapshotReader::whole(contents.at("program"), UINT32_MAX));
    snapshot.settings = reader.take(SnapshotReader::whole(contents.at("settings")));
    snapshot.input = {std::string(reader.take(SnapshotReader::whole(contents.at("input")))),
                      contents.at("input_ended").get<bool>()};
    for (const auto& entry : contents.at("attachments").items()) {
        const ByteSpan bytes = as_bytes(reader.take(SnapshotReader::whole(entry.value())));
        snapshot.attachments[entry.key()].assign(bytes.begin(), bytes.end());
    }
    for (const auto& entry : contents.at("numbers").items()) {
        std::vector<std::uint64_t>& values = snapshot.state.numbers[entry.key()];
        for (const Json& value : entry.value()) {
            values.push_back(SnapshotReader::whole(value));
        }
    }
    if (contents.at("blocks").size() > most_blocks) {
        throw Error("it is damaged: it has too many memories");
    }
    for (const auto& entry : contents.at("blocks").items()) {
        snapshot.state.blocks[entry.key()] = reader.take_block(entry.value());
    }
    return snapshot;
}

} // namespace

std::uint32_t checksum_of(const Machine& machine, const Image& image) {
    return crc_of(machine.images.front().write(image));
}

Snapshot Snapshot::of(Engine& model, const Job& job) {
    // A resumed run must write no file that its own command does not name.
    Config kept = job.config;
    for (const Setting& setting : kept.settings()) {
        if (setting.kind == Setting::Kind::output_file) {
            kept.set(setting.key, "");
        }
    }
    kept.set(fast_paths_key, "true");
    return {std::string(job.machine.name),
            checksum_of(job.machine, job.image),
            to_yaml(kept),
            job.image.attachments,
            job.input,
            model.save()};
}

Snapshot Snapshot::read(std::string_view bytes, std::string_view file, const Machine& expected) {
    std::string reason;
    try {
        SnapshotReader reader(bytes);
        reader.check_frame();
        return read_body(reader, expected);
    } catch (const Error& error) {
        reason = error.what();
    } catch (const Json::exception&) {
        reason = "it is damaged: its table of contents cannot be read";
    }
    throw Error(fmt::format("cannot load {}: {}", printable(file), reason));
}

void Snapshot::write(OutputFile& file) const {
    Json contents{{"machine", machine},          {"program", program_checksum},
                  {"settings", settings.size()}, {"input", input.bytes.size()},
                  {"input_ended", input.ended},  {"attachments", Json::object()},
                  {"numbers", state.numbers},    {"blocks", Json::object()}};
    std::string data = settings + input.bytes;
    for (const auto& [key, bytes] : attachments) {
        contents["attachments"][key] = bytes.size();
        data += as_text(bytes);
    }
    for (const auto& [name, block] : state.blocks) {
        Json& description = contents["blocks"][name];
        description = {{"size", block.size}, {"pages", Json::array()}};
        for (std::size_t index = 0; index < block.pages.size(); ++index) {
            if (block.pages[index]) {
                description["pages"].push_back(index);
                data += as_text(*block.pages[index]);
            }
        }
    }
    data.insert(0, contents.dump() + '\n');
    file.write(fmt::format("{}{}\n{} {:08x}\n", signature, version, data.size(), crc_of(data)));
    file.write(data);
}

} // namespace oddcore
