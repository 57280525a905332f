#pragma once

#include "oddcore/support/yaml_document.hpp"
#include "oddcore/toolchain/project/sources.hpp"

#include <span>

namespace oddcore {

/// The file oddcore.yaml. It reads the keys that name the sources. Those that bind the core's
/// signals are left to the checker, for which it has the means.
class ProjectFile : public YamlDocument {
public:
    static constexpr std::string_view usual_name = "oddcore.yaml";

    /// A key with its value. For an item of a list, the key is the list's.
    struct Entry {
        YAML::Node key;
        YAML::Node value;

        const std::string& name() const { return key.Scalar(); }
    };
    using Entries = std::vector<Entry>;

    /// Throws Error if it cannot be read, or is no YAML.
    explicit ProjectFile(const std::filesystem::path& path);

    const std::filesystem::path& path() const { return path_; }
    /// Null if the file lacks that key.
    const Entry* find(std::string_view key) const { return find(entries_, key); }
    static const Entry* find(const Entries& entries, std::string_view key);

    /// Reports each key of the file that is neither about sources nor among `others`.
    void allow_only(std::vector<std::string_view> others);
    void add_to(RtlSources& sources);

    // These report what has the wrong shape, and leave it out.

    /// The keys below this one. With `known`, any other is reported.
    Entries group(const Entry& entry, const std::vector<std::string_view>& known = {});
    /// The items of a list, or else the one value.
    static Entries items(const Entry& entry);
    std::optional<std::string> text(const Entry& entry);
    /// At the value if it is a plain one, and otherwise at the key.
    Excerpt place_of(const Entry& entry) const;
    void report(const Entry& entry, std::string text);

private:
    void report_unknown(Entries& entries, const std::vector<std::string_view>& known);
    void for_each_text(std::string_view key, const std::function<void(const std::string&)>& take);
    void for_each_assignment(std::string_view key,
                             const std::function<void(const std::string&)>& take);

    std::filesystem::path path_;
    Entries entries_;
};

} // namespace oddcore
