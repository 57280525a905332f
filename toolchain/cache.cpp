#include "oddcore/toolchain/cache.hpp"

#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/cache_contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>

#include <fcntl.h>
#include <sys/file.h>

namespace oddcore {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t entries_kept = 200;
/// It is written last, and its time is that of the entry's last use.
constexpr const char* recipe_file = ".oddcore-recipe";

fs::path cache_root() {
    for (const auto& [variable, below] : {std::pair("ODDCORE_CACHE", ""),
                                          {"XDG_CACHE_HOME", "oddcore"},
                                          {"HOME", ".cache/oddcore"}}) {
        if (const char* value = std::getenv(variable); value != nullptr && *value != '\0') {
            return fs::absolute(fs::path(value) / below);
        }
    }
    throw Error("there is no folder for built files; set ODDCORE_CACHE");
}

std::string spell_out(const Recipe& recipe) {
    std::string text = recipe.method;
    for (const NamedText& file : recipe.files) {
        text += fmt::format("\n{} {}\n", file.text.size(), file.name) + file.text;
    }
    return text;
}

/// The whole recipe is compared, so the hash in the folder's name need not be a strong one.
bool is_built(const fs::path& folder, const std::string& recipe, std::span<const Tool> tools) {
    std::error_code failure;
    const fs::path file = folder / recipe_file;
    if (fs::file_size(file, failure) != recipe.size() || read_file(file) != recipe ||
        !contents_hold(folder, tools)) {
        return false;
    }
    fs::last_write_time(file, fs::file_time_type::clock::now(), failure);
    return true;
}

/// The lock is on the folder itself, and ends with the process.
Descriptor lock_folder(const fs::path& folder) {
    make_folder(folder);
    Descriptor lock(open(folder.c_str(), O_RDONLY | O_CLOEXEC));
    while (!lock.is_open() || flock(lock.number(), LOCK_EX) != 0) {
        if (errno != EINTR) {
            throw system_failure(FileError::Stage::opening, "lock", folder.string());
        }
    }
    return lock;
}

void empty_folder(const fs::path& folder) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
        fs::remove_all(entry.path());
    }
}

/// Only finished entries go, so nothing else in that folder is ever touched.
void drop_least_recently_used(const fs::path& root) {
    std::vector<std::pair<fs::file_time_type, fs::path>> entries;
    std::error_code failure;
    for (const fs::directory_entry& entry : fs::directory_iterator(root, failure)) {
        const fs::file_time_type used = fs::last_write_time(entry.path() / recipe_file, failure);
        if (!failure) {
            entries.emplace_back(used, entry.path());
        }
    }
    std::ranges::sort(entries, std::greater());
    for (std::size_t i = entries_kept; i < entries.size(); ++i) {
        fs::remove(entries[i].second / recipe_file, failure);
        fs::remove_all(entries[i].second, failure);
    }
}

} // namespace

FilesRead prerequisites_in(std::string_view rule) {
    std::vector<std::string> names(1);
    char previous = 0;
    for (const char c : rule.substr(rule.find(": ") + 1)) {
        const bool is_escaped = previous == '\\' && (c == ' ' || c == '#' || c == '\n');
        if (is_escaped || (previous == '$' && c == '$')) {
            names.back().pop_back();
        }
        if (c == '\n' || (c == ' ' && !is_escaped)) {
            names.emplace_back();
        } else {
            names.back() += c;
        }
        previous = c;
    }
    std::erase(names, "");
    return {names.begin(), names.end()};
}

fs::path cached(const Recipe& recipe, const std::function<void(const fs::path&)>& build) {
    return cached_with_reads(recipe, [&](const fs::path& folder) {
        build(folder);
        return FilesRead();
    });
}

fs::path cached_with_reads(const Recipe& recipe,
                           const std::function<FilesRead(const fs::path&)>& build) {
    const std::string text = spell_out(recipe);
    const fs::path root = cache_root();
    fs::path folder = root / fmt::format("{}-{:016x}", recipe.kind, std::hash<std::string>()(text));
    if (is_built(folder, text, recipe.tools)) {
        return folder;
    }
    const Descriptor lock = lock_folder(folder);
    if (is_built(folder, text, recipe.tools)) {
        return folder;
    }
    fs::remove(folder / recipe_file);
    empty_folder(folder);
    try {
        for (const NamedText& file : recipe.files) {
            make_folder((folder / file.name).parent_path());
            write_file(folder / file.name, file.text);
        }
        const fs::file_time_type start = fs::file_time_type::clock::now();
        record_contents(folder, recipe.tools, build(folder), start);
    } catch (...) {
        empty_folder(folder);
        throw;
    }
    write_file(folder / recipe_file, text);
    drop_least_recently_used(root);
    return folder;
}

} // namespace oddcore
