#include "oddcore/toolchain/project/compile_order.hpp"

#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include <algorithm>

namespace oddcore {
namespace {

class FileOrder {
public:
    using File = SourcePool::File;

    FileOrder(SourcePool& pool, const RtlSources& sources)
        : pool_(pool), sources_(sources), candidates_(pool.candidates()) {
        std::ranges::stable_sort(candidates_, {}, [&](const File* file) { return rank_of(*file); });
        for (File* file : candidates_) {
            for (const VerilogScan::Names* units : {&file->scan.modules, &file->scan.packages}) {
                for (const std::string_view unit : *units) {
                    homes_.emplace(unit, file);
                }
            }
        }
    }

    std::vector<File*> find() {
        need_unit(sources_.top);
        for (const auto& [macro, text] : sources_.defines) {
            for (const VerilogToken& token : verilog_tokens(text)) {
                need_unit(token.text);
            }
        }
        for (File* file : candidates_) {
            if (stands_alone(*file)) {
                need(*file);
            }
        }
        for (File* file : candidates_) {
            if (hides_names_ && pool_.is_listed(*file)) {
                need(*file);
            }
        }
        // Placing a file may find that more are needed.
        while (placed_.size() < needed_.size()) {
            for (File* file : std::vector(candidates_)) {
                if (needed_.contains(file)) {
                    place(*file);
                }
            }
        }
        return order_;
    }

private:
    static bool has_units(const File& file) {
        return !file.scan.modules.empty() || !file.scan.packages.empty();
    }

    int rank_of(const File& file) const {
        const bool only_declares =
            !has_units(file) && (file.scan.has_loose_text || !file.scan.macros_defined.empty());
        return pool_.is_listed(file)         ? 0
               : only_declares               ? 1
               : !file.scan.packages.empty() ? 2
               : !file.is_included           ? 3
                                             : 4;
    }

    /// Nothing names such a file, and yet others may rely on it.
    bool stands_alone(const File& file) const {
        return (!has_units(file) || file.scan.has_loose_text) &&
               (pool_.is_listed(file) || (is_verilog_source(file.path) && !file.is_included));
    }

    std::vector<File*> homes_of(std::string_view unit) {
        std::vector<File*> files;
        for (auto [home, end] = homes_.equal_range(unit); home != end; ++home) {
            files.push_back(home->second);
        }
        // A header is compiled by itself only if nothing else has the module.
        if (std::ranges::any_of(files, [](File* file) { return is_verilog_source(file->path); })) {
            std::erase_if(files, [](File* file) { return is_verilog_header(file->path); });
        }
        if (File* file = files.empty() ? pool_.named_after(unit) : nullptr;
            file != nullptr && has_units(*file)) {
            candidates_.push_back(file);
            homes_.emplace(unit, file);
            files.push_back(file);
        }
        return files;
    }

    void need_unit(std::string_view unit) {
        for (File* home : homes_of(unit)) {
            need(*home);
        }
    }

    void need(File& file) {
        if (!needed_.insert(&file).second) {
            return;
        }
        for (const File* part : SourcePool::with_includes(file)) {
            hides_names_ = hides_names_ || part->scan.hides_names;
            for (const std::string_view name : part->scan.names) {
                if (!part->scan.modules.contains(name) && !part->scan.packages.contains(name)) {
                    need_unit(name);
                }
            }
        }
    }

    static bool defines(File& file, std::string_view macro) {
        return std::ranges::any_of(SourcePool::with_includes(file), [&](const File* part) {
            return part->scan.macros_defined.contains(macro);
        });
    }

    /// One that is compiled anyway is best, and a test bench worst.
    File* home_of_macro(std::string_view macro) const {
        File* best = nullptr;
        const auto merit = [&](File* file) {
            return needed_.contains(file) ? 2 : has_units(*file) ? 0 : 1;
        };
        for (File* file : candidates_) {
            if ((best == nullptr || merit(file) > merit(best)) && defines(*file, macro)) {
                best = file;
            }
        }
        return best;
    }

    void place(File& file) {
        if (!placed_.insert(&file).second) {
            return;
        }
        need(file);
        const std::vector<File*> parts = SourcePool::with_includes(file);
        for (const File* part : parts) {
            for (const std::string_view package : part->scan.scopes) {
                for (File* home : homes_of(package)) {
                    if (std::ranges::count(parts, home) == 0) {
                        place(*home);
                    }
                }
            }
            for (const std::string_view macro : part->scan.macros_used) {
                if (!macros_.contains(macro) && !defines(file, macro) && !is_given(macro)) {
                    place_home_of(macro);
                }
            }
        }
        for (const File* part : parts) {
            macros_.insert(part->scan.macros_defined.begin(), part->scan.macros_defined.end());
        }
        order_.push_back(&file);
    }

    void place_home_of(std::string_view macro) {
        if (File* home = home_of_macro(macro)) {
            place(*home);
        } else {
            macros_.insert(macro); // such as `endif, which need not be sought again
        }
    }

    bool is_given(std::string_view macro) const {
        return std::ranges::any_of(sources_.defines,
                                   [&](const auto& define) { return define.first == macro; });
    }

    SourcePool& pool_;
    const RtlSources& sources_;
    std::vector<File*> candidates_;
    std::multimap<std::string_view, File*> homes_; ///< Of modules and packages.
    std::set<const File*> needed_;
    std::set<const File*> placed_;
    VerilogScan::Names macros_; ///< That the files in order_ define.
    bool hides_names_ = false;
    std::vector<File*> order_;
};

} // namespace

std::vector<SourcePool::File*> compile_order(SourcePool& pool, const RtlSources& sources) {
    return FileOrder(pool, sources).find();
}

std::vector<std::string> possible_tops(const SourcePool& pool) {
    std::set<std::string_view> modules;
    std::set<std::string_view> instantiated;
    for (const SourcePool::File* file : pool.candidates()) {
        if (file->scan.names.contains("input")) {
            modules.insert(file->scan.modules.begin(), file->scan.modules.end());
            instantiated.insert(file->scan.instantiated.begin(), file->scan.instantiated.end());
        }
    }
    std::vector<std::string> tops;
    for (const std::string_view module : modules) {
        if (!instantiated.contains(module)) {
            tops.emplace_back(module);
        }
    }
    return tops;
}

} // namespace oddcore
