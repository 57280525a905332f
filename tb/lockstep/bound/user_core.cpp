#include "oddcore/lockstep/bound/user_core.hpp"

#include "oddcore/lockstep/bound/binding_reader.hpp"
#include "oddcore/lockstep/bound/bound_harness.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/toolchain/project/compile_order.hpp"
#include "oddcore/toolchain/project/gather.hpp"

namespace oddcore {
namespace {

/// Empty if there is none.
std::filesystem::path project_file_at(const std::filesystem::path& path) {
    if (path.extension() == ".yaml" || path.extension() == ".yml") {
        return path;
    }
    std::error_code ignored;
    const std::filesystem::path inside = path / ProjectFile::usual_name;
    return std::filesystem::exists(inside, ignored) ? inside : "";
}

} // namespace

UserCore::UserCore(const Machine& of, const std::filesystem::path& path, const Override& override,
                   CheckLevel level, const MessageSink& tell)
    : machine(of), fixed(of.default_config()) {
    RtlSources sources;
    std::optional<ProjectFile> project;
    std::optional<BindingReader> reader;
    if (const std::filesystem::path file = project_file_at(path); !file.empty()) {
        sources.folder = file.parent_path();
        reader.emplace(project.emplace(file), machine);
        project->add_to(sources);
        project->throw_errors();
    } else {
        sources = RtlSources::at(path);
    }
    override(sources);
    const bool is_bound = reader && reader->binds_signals();
    if (sources.top.empty()) {
        const std::vector<std::string> tops =
            is_bound ? possible_tops(SourcePool(sources)) : std::vector<std::string>();
        sources.top = tops.size() == 1 ? tops.front() : machine.core_name();
    }
    design = gather(sources, tell);
    files_read = sources.lists;
    files_read.insert(files_read.end(), design.dpi_sources.begin(), design.dpi_sources.end());
    for (const auto& [name, origin] : design.origins) {
        files_read.push_back(origin);
    }

    if (is_bound) {
        binding = reader->bind(design, level, tell);
        fixed = binding->fixed;
    } else if (level != CheckLevel::retire) {
        throw UsageError("--level is for a core whose signals a project file binds");
    } else if (reader) {
        fixed = reader->read_settings(design, tell);
    }
}

std::unique_ptr<RtlEngine> UserCore::make_harness(CircuitMaker make_circuit) const {
    if (binding) {
        return std::make_unique<BoundHarness>(binding, std::move(make_circuit));
    }
    return machine.make_harness(std::move(make_circuit));
}

} // namespace oddcore
