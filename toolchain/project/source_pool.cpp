#include "oddcore/toolchain/project/source_pool.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/toolchain/design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace oddcore {

SourcePool::SourcePool(const RtlSources& sources) : sources_(sources) {
    std::set<const File*> taken;
    const auto take = [&](const std::filesystem::path& path) {
        if (File& file = load(path); taken.insert(&file).second) {
            candidates_.push_back(&file);
        }
    };
    std::ranges::for_each(sources.listed, take);
    listed_ = candidates_.size();
    for (const std::filesystem::path& path : sources.library) {
        if (is_verilog_source(path) || is_verilog_header(path)) {
            take(path);
        }
    }
    for (const std::filesystem::path& folder : sources.includes) {
        std::error_code ignored;
        for (const auto& entry :
             std::filesystem::directory_iterator(folder.empty() ? "." : folder, ignored)) {
            if (is_verilog_source(entry.path())) {
                by_module_.emplace(entry.path().stem(), entry.path());
            }
        }
    }
}

bool SourcePool::is_listed(const File& file) const {
    return std::ranges::count(std::span(candidates_).first(listed_), &file) != 0;
}

/// Relative to the project's folder, with `_` for each step up, so that the copy stays in the
/// cache.
std::string SourcePool::name_for(const std::filesystem::path& path) {
    const auto whole = [](const std::filesystem::path& part) {
        return (std::filesystem::current_path() / part).lexically_normal();
    };
    std::filesystem::path name;
    for (const auto& part : whole(path).lexically_relative(whole(sources_.folder))) {
        name /= part == ".." ? "_" : part;
    }
    while (!names_.insert(name).second) {
        name = "_" / name;
    }
    return name;
}

SourcePool::File& SourcePool::load(const std::filesystem::path& path) {
    std::error_code ignored;
    const std::filesystem::path real = std::filesystem::canonical(path, ignored);
    if (const auto known = by_real_path_.find(real); known != by_real_path_.end()) {
        return *known->second;
    }
    std::string text = read_verilog_text(path);
    if (bytes_ += text.size(); bytes_ > most_design_bytes) {
        throw Error(fmt::format("{} holds more than {} MB of Verilog", sources_.folder.string(),
                                most_design_bytes >> 20U));
    }
    File& file = files_.emplace_back(path, NamedText{name_for(path), std::move(text)});
    by_real_path_[real] = &file;
    for (const std::string_view name : file.scan.includes) {
        // One that is missing may be in an arm of an `ifdef that is not taken.
        if (const std::optional<std::filesystem::path> header = find_header(file, name)) {
            File& included = load(*header);
            included.is_included = true;
            file.includes.emplace_back(name, &included);
        }
    }
    return file;
}

/// A listed file is read as a simulator would, with the folders that were given first. In a folder
/// the header beside the file comes first.
std::optional<std::filesystem::path> SourcePool::find_header(File& from,
                                                             std::string_view name) const {
    RtlSources::Paths folders = sources_.includes;
    folders.insert(sources_.listed.empty() ? folders.begin() : folders.end(),
                   from.path.parent_path());
    folders.push_back(sources_.folder);
    std::error_code ignored;
    for (const std::filesystem::path& folder : folders) {
        if (std::filesystem::is_regular_file(folder / name, ignored)) {
            return folder / name;
        }
    }
    std::set<std::filesystem::path> elsewhere;
    for (const RtlSources::Paths* paths : {&sources_.library, &sources_.listed}) {
        for (const std::filesystem::path& path : *paths) {
            elsewhere.insert(path.parent_path() / name);
        }
    }
    std::erase_if(elsewhere, [&](const std::filesystem::path& path) {
        return !std::filesystem::is_regular_file(path, ignored);
    });
    if (elsewhere.empty()) {
        return std::filesystem::is_regular_file(name, ignored)
                   ? std::optional<std::filesystem::path>(name)
                   : std::nullopt;
    }
    const std::filesystem::path& first = *elsewhere.begin();
    for (const std::filesystem::path& other : elsewhere) {
        if (other != first && read_verilog_text(other) != read_verilog_text(first)) {
            from.scan.warnings.push_back(
                {name, fmt::format("this may mean {0} or {1}, which differ; {0} is taken, unless "
                                   "-I names the other's folder",
                                   first.string(), other.string())});
        }
    }
    return first;
}

SourcePool::File* SourcePool::named_after(std::string_view module) {
    const auto found = by_module_.find(module);
    return found != by_module_.end() ? &load(found->second) : nullptr;
}

std::vector<SourcePool::File*> SourcePool::with_includes(File& file) {
    std::vector<File*> all{&file};
    for (std::size_t next = 0; next < all.size(); ++next) {
        for (const auto& [name, header] : all[next]->includes) {
            if (std::ranges::count(all, header) == 0) {
                all.push_back(header);
            }
        }
    }
    return all;
}

} // namespace oddcore
