#include "oddcore/toolchain/project/gather.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/compile_order.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {
namespace {

bool looks_like_memory_data(const std::filesystem::path& path) {
    std::error_code ignored;
    if (std::filesystem::file_size(path, ignored) > most_design_bytes) {
        return false;
    }
    const std::string text = read_file(path);
    return std::ranges::all_of(verilog_tokens(text), [](const VerilogToken& token) {
        return token.kind == VerilogToken::Kind::comment ||
               token.text.find_first_not_of("0123456789abcdefABCDEFxXzZ_@") == std::string::npos;
    });
}

/// Spaces, but for the line ends.
std::string blanked(std::string_view part) {
    std::string blank(part);
    std::ranges::replace_if(
        blank, [](char c) { return c != '\n'; }, ' ');
    return blank;
}

class Gatherer {
public:
    using File = SourcePool::File;

    explicit Gatherer(const RtlSources& sources)
        : sources_(sources), pool_(sources), design_{.top = sources.top,
                                                     .folder = sources.folder,
                                                     .parameters = sources.parameters,
                                                     .verilator_options = sources.verilator_options,
                                                     .plusargs = sources.plusargs,
                                                     .data_folders = {sources.folder},
                                                     .dpi_sources = sources.dpi,
                                                     .compiler_options = sources.compiler_options,
                                                     .linker_options = sources.linker_options} {}

    Design gather(const MessageSink& tell) {
        add_defines();
        for (File* file : compile_order(pool_, sources_)) {
            design_.order.push_back(file->copy.name);
            use(*file);
        }
        require_top();
        if (any_used([](const VerilogScan& scan) { return scan.hides_names; })) {
            use_all_headers();
        }
        for (const File* file : used_) {
            add(file->copy, file->path);
        }
        for (const std::filesystem::path& path : sources_.library) {
            if (is_memory_file(path)) {
                add_data(path.lexically_relative(sources_.folder), path);
            }
        }
        for (const File* file : used_) {
            adapt(*file);
            find_cells_and_functions(file->scan);
            for (const auto& [place, text] : file->scan.warnings) {
                tell(design_.at(Severity::warning, file->copy, place, text));
            }
        }
        std::ranges::sort(design_.files, {}, &NamedText::name);
        return std::move(design_);
    }

private:
    template <class Test>
    bool any_used(Test test) const {
        return std::ranges::any_of(used_, [&](const File* file) { return test(file->scan); });
    }

    /// In a file, no shell and no tool's own quoting can change their text.
    void add_defines() {
        if (!sources_.defines.empty()) {
            NamedText& file = design_.files.emplace_back(NamedText{"oddcore_defines.v"});
            for (const auto& [name, text] : sources_.defines) {
                file.text += fmt::format("`define {} {}\n", name, text);
            }
            design_.order.push_back(file.name);
        }
    }

    void use(File& file) {
        for (const File* part : SourcePool::with_includes(file)) {
            if (std::ranges::count(used_, part) == 0) {
                used_.push_back(part);
            }
        }
    }

    /// For an `include whose name only the tools will know.
    void use_all_headers() {
        RtlSources::Paths paths = sources_.library;
        for (const std::filesystem::path& folder : sources_.includes) {
            std::error_code ignored;
            const std::set<std::filesystem::path> inside(
                std::filesystem::directory_iterator(folder, ignored), {});
            paths.insert(paths.end(), inside.begin(), inside.end());
        }
        for (const std::filesystem::path& path : paths) {
            if (is_verilog_header(path) || is_verilog_source(path)) {
                use(pool_.load(path));
            }
        }
    }

    void require_top() const {
        const std::string place = sources_.lists.empty() ? sources_.folder : sources_.lists.front();
        if (pool_.candidates().empty() && used_.empty()) {
            throw Error(fmt::format("{} holds no .v or .sv file; 'oddcore rtl new' and 'oddcore "
                                    "rtl export' write some to start from",
                                    place));
        }
        if (!any_used([&](const VerilogScan& scan) {
                return scan.modules.contains(sources_.top) || scan.hides_names;
            })) {
            const std::vector<std::string> tops = possible_tops(pool_);
            throw Error(fmt::format(
                "no file in {} has the module {}, which must be the top{}", place, sources_.top,
                tops.empty() ? ""
                             : fmt::format("; --top names another, such as {}, and 'oddcore rtl "
                                           "init' binds one that has ports of its own",
                                           fmt::join(tops, " or "))));
        }
    }

    void add(NamedText file, const std::filesystem::path& origin) {
        if (file.name.find_first_of("\"\\\n\r$") != std::string::npos) {
            throw Error(fmt::format("Verilator and Yosys cannot take the name {}; rename it "
                                    "without quotes, backslashes, dollar signs and line ends",
                                    in_quotes(origin.native())));
        }
        if (std::ranges::count(design_.data_folders, origin.parent_path()) == 0) {
            design_.data_folders.push_back(origin.parent_path());
        }
        design_.origins[file.name] = origin;
        design_.files.push_back(std::move(file));
    }

    /// False if the copy cannot have that name.
    bool add_data(const std::filesystem::path& wanted, const std::filesystem::path& path) {
        const std::filesystem::path name = wanted.lexically_normal();
        if (name.empty() || name.is_absolute() || *name.begin() == "..") {
            return false;
        }
        if (const auto taken = design_.origins.find(name); taken != design_.origins.end()) {
            std::error_code ignored;
            return std::filesystem::equivalent(taken->second, path, ignored);
        }
        add({name, read_verilog_text(path)}, path);
        return true;
    }

    std::optional<std::filesystem::path> find_data(const File& from, std::string_view name) const {
        for (const std::filesystem::path& folder :
             {from.path.parent_path(), sources_.folder, std::filesystem::path()}) {
            if (std::error_code ignored; std::filesystem::is_regular_file(folder / name, ignored)) {
                return folder / name;
            }
        }
        return std::nullopt;
    }

    /// The copies lie otherwise than the user's files, so each name is replaced by its copy's.
    void adapt(const File& file) {
        std::map<const char*, std::pair<std::size_t, std::string>> edits;
        for (const auto& [name, header] : file.includes) {
            edits[name.data()] = {name.size(), header->copy.name};
        }
        for (const std::string_view name : file.scan.memory_files) {
            if (const std::optional<std::filesystem::path> path = find_data(file, name)) {
                std::filesystem::path copy = name;
                while (!add_data(copy, *path)) {
                    copy =
                        fmt::format("_data{}/{}", design_.files.size(), copy.filename().string());
                }
                edits[name.data()] = {name.size(), copy.lexically_normal()};
            }
        }
        // A name may reach $readmemh through a parameter.
        for (const std::string_view name : file.scan.other_strings) {
            const std::optional<std::filesystem::path> path =
                name.find('.') != std::string_view::npos ? find_data(file, name) : std::nullopt;
            if (path && looks_like_memory_data(*path) &&
                any_used([](const VerilogScan& scan) { return scan.reads_memories; })) {
                add_data(name, *path);
            }
        }
        for (const std::string_view part : file.scan.to_blank) {
            edits[part.data()] = {part.size(), blanked(part)};
        }

        std::string text;
        const char* done = file.copy.text.data();
        for (const auto& [start, edit] : edits) {
            if (start >= done) {
                text.append(done, start).append(edit.second);
                done = start + edit.first;
            }
        }
        text.append(done, file.copy.text.data() + file.copy.text.size());
        if (file.is_included && !(file.scan.modules.empty() && file.scan.packages.empty())) {
            // Whichever comes first, the `include or the file by itself, the other is skipped.
            text = fmt::format("`ifndef ODDCORE_ONCE_{0} {1}`define ODDCORE_ONCE_{0}\n`endif\n",
                               design_.adapted.size(), text);
        }
        if (text != file.copy.text) {
            design_.adapted[file.copy.name] = std::move(text);
        }
    }

    void find_cells_and_functions(const VerilogScan& scan) {
        for (const std::string_view module : scan.instantiated) {
            if (module.starts_with("SB_") && !any_used([&](const VerilogScan& other) {
                    return other.modules.contains(module);
                })) {
                design_.has_ice40_cells = true;
            }
        }
        for (const std::filesystem::path& path : sources_.library) {
            if (!scan.dpi_imports.empty() && is_c_source(path) &&
                std::ranges::count(design_.dpi_sources, path) == 0) {
                // One that has a main() is a test bench. C's words are cut up much as Verilog's.
                const std::string text = read_file(path);
                const VerilogScan::Names words = VerilogScan(text).names;
                if (!words.contains("main") &&
                    std::ranges::any_of(scan.dpi_imports, [&](std::string_view function) {
                        return words.contains(function);
                    })) {
                    design_.dpi_sources.push_back(path);
                }
            }
        }
    }

    const RtlSources& sources_;
    SourcePool pool_;
    Design design_;
    std::vector<const File*> used_; ///< Compiled or included.
};

} // namespace

Design gather(const RtlSources& sources, const MessageSink& tell) {
    return Gatherer(sources).gather(tell);
}

} // namespace oddcore
