#include "oddcore/tools/cli/commands.hpp"

#include "oddcore/support/descriptor.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/compile_order.hpp"
#include "oddcore/toolchain/project/gather.hpp"
#include "oddcore/toolchain/project/project_file.hpp"
#include "oddcore/toolchain/verilator.hpp"
#include "oddcore/tools/cli/circuits.hpp"
#include "oddcore/tools/rtl/empty_core.hpp"
#include "oddcore/tools/rtl/project_draft.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace oddcore::cli {
namespace {

void write_all(const Options& options, const std::filesystem::path& folder,
               const std::vector<NamedText>& files) {
    for (const NamedText& file : files) {
        const std::filesystem::path path = folder / file.name;
        if (!options.force && std::filesystem::is_regular_file(path) &&
            read_file(path) != file.text) {
            throw Error(fmt::format("{} exists and differs; --force replaces it", path.string()));
        }
    }
    make_folder(folder.empty() ? "." : folder);
    OutputFiles outputs;
    for (const NamedText& file : files) {
        outputs.open(folder / file.name).write(file.text);
    }
    outputs.commit();
}

const Machine& bindable_machine(const Options& options) {
    const Machine& machine = chosen_machine(options);
    if (machine.roles == nullptr) {
        throw Error(fmt::format("{} has no roles that a project file could bind", machine.name));
    }
    return machine;
}

std::string only_top(const RtlSources& sources, const Machine& machine) {
    const SourcePool pool(sources);
    if (std::ranges::any_of(pool.candidates(), [&](const SourcePool::File* file) {
            return file->scan.modules.contains(machine.core_name());
        })) {
        return machine.core_name();
    }
    const std::vector<std::string> tops = possible_tops(pool);
    if (tops.size() > 1) {
        throw UsageError(
            fmt::format("the top may be {}; --top says which", fmt::join(tops, " or ")));
    }
    return tops.empty() ? machine.core_name() : tops.front();
}

/// As a project file in `folder` must name it.
std::string seen_from(const std::filesystem::path& folder, const std::filesystem::path& path) {
    return std::filesystem::relative(path.empty() ? "." : path, folder.empty() ? "." : folder);
}

} // namespace

ExitStatus export_command(const Options& options) {
    const Design design = Design::built_in(chosen_machine(options).name);
    write_all(options, options.output, design.files);
    write_standard_error(fmt::format("wrote {} files, with the top {}; check them with: oddcore "
                                     "cosim PROGRAM --rtl {}\n",
                                     design.files.size(), design.top,
                                     printable(shell_word(options.output))));
    return exit_success;
}

ExitStatus rtl_new_command(const Options& options) {
    const std::vector<NamedText> files = rtl::empty_core(bindable_machine(options));
    write_all(options, options.output, files);
    write_standard_error(
        fmt::format("wrote {} and {}; fill in the first, and check it with: oddcore "
                    "cosim PROGRAM --rtl {}\n",
                    files[0].name, files[1].name, printable(shell_word(options.output))));
    return exit_success;
}

ExitStatus rtl_init_command(const Options& options) {
    const Machine& machine = bindable_machine(options);
    const MessageSink tell = build_messages(options);
    RtlSources sources = RtlSources::at(options.rtl);
    apply_rtl_options(options, sources);
    if (sources.top.empty()) {
        sources.top = only_top(sources, machine);
    }
    const Outline outline = outline_of(gather(sources, tell), tell);

    const std::filesystem::path file = options.output.empty()
                                           ? sources.folder / ProjectFile::usual_name
                                           : std::filesystem::path(options.output);
    const std::filesystem::path folder = file.parent_path();
    std::vector<std::string> files{seen_from(folder, options.rtl)};
    std::vector<std::string> includes;
    if (is_verilog_source(options.rtl)) {
        includes.push_back(seen_from(folder, sources.folder));
    }
    for (const std::string& name : options.dpi_sources) {
        files.push_back(seen_from(folder, name));
    }
    for (const std::string& name : options.include_folders) {
        includes.push_back(seen_from(folder, name));
    }
    const std::string draft = rtl::project_draft(machine, sources.top, outline,
                                                 {{"files", files},
                                                  {"include", includes},
                                                  {"defines", options.defines},
                                                  {"parameters", options.parameters},
                                                  {"plusargs", options.plusargs},
                                                  {"verilator", options.verilator_options}});
    write_all(options, folder, {{file.filename(), draft}});
    write_standard_error(
        fmt::format("wrote {}, with guesses from the names of {}'s ports; read it, "
                    "and then try: oddcore cosim PROGRAM --rtl {}\n",
                    printable(file.native()), sources.top, printable(shell_word(file.native()))));
    return exit_success;
}

} // namespace oddcore::cli
