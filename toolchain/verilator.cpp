#include "oddcore/toolchain/verilator.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/known_tools.hpp"
#include "oddcore/toolchain/plugin_build.hpp"
#include "oddcore/toolchain/verilator_output.hpp"
#include "oddcore/toolchain/verilator_run.hpp"
#include "oddcore/toolchain/yosys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <future>
#include <utility>

#include <dlfcn.h>

namespace oddcore {
namespace {

using Arguments = std::vector<std::string>;

std::string adapter_source(std::span<const Port> ports, const Arguments& tied_inputs) {
    std::string pins;
    for (const Port& port : ports) {
        pins += fmt::format("ODDCORE_PIN_ADDRESS({}, {})\n", port.name, port.bits);
    }
    std::string ties;
    for (const std::string& input : tied_inputs) {
        ties += fmt::format("std::memset(&top.{0}, 0, sizeof top.{0});\n", input);
    }
    return fmt::format(R"(#define ODDCORE_COVERAGE
#include "verilated_circuit.hpp"
#include "generated/Vtop.h"
extern "C" [[gnu::visibility("default")]] oddcore::Circuit* oddcore_make_circuit(
        int seed, const char* const* plusargs, const char* const* folders) {{
    return new oddcore::VerilatedCircuit<Vtop>(seed, [](Vtop& top) {{
        {}return oddcore::PinAddresses{{{}}};
    }}, plusargs, folders);
}}
)",
                       ties, pins);
}

/// Verilator puts a mark before names that C++ or SystemC might use, and lists those nowhere.
std::string member_for(const TopPort& port, const std::filesystem::path& folder) {
    std::string marked = "__SYM__" + port.member;
    const std::string header = read_file(folder / "generated/Vtop.h");
    for (std::size_t at = header.find(marked); at != std::string::npos;
         at = header.find(marked, at + 1)) {
        if (!is_name_character(header[at + marked.size()])) {
            return marked;
        }
    }
    return port.member;
}

FilesRead verilate_and_build(const Design& design, const Verilation& verilation,
                             const MessageSink& tell, const std::filesystem::path& folder) {
    for (const Tool& tool : {verilator_tool, compiler_tool, make_tool}) {
        tool.require();
    }
    std::vector<Message> messages = run_verilator(design, verilation, [&](Arguments arguments) {
        auto outlined = std::async(std::launch::async, write_outline, arguments, folder);
        arguments.insert(arguments.end(), {"--cc", "--Mdir", "generated"});
        const ToolResult result = run_tool(verilator_tool, arguments, folder);
        const ToolResult other = outlined.get();
        return result.succeeded && !other.succeeded ? other : result;
    });
    const Outline outline = read_outline(design.top, folder);
    std::filesystem::remove_all(folder / "outline");
    Arguments tied;
    for (const TopPort& input : check_top_ports(design, outline.ports, verilation.ports)) {
        tied.push_back(member_for(input, folder));
        messages.push_back(
            {Severity::warning,
             fmt::format("nothing drives the input {}, so it is tied low", input.name)});
    }
    if (!verilation.generated) {
        std::ranges::for_each(messages, tell);
    }
    tell({Severity::note,
          fmt::format("compiling {}; later runs will find it cached", design.title())});
    FilesRead read = build_plugin(design, adapter_source(verilation.ports, tied), folder);
    read.insert(read.end(), outline.files.begin(), outline.files.end());
    return read;
}

/// Verilator refuses to save some designs, and for others it writes C++ that does not compile.
FilesRead build_savable_plugin_if_possible(const Design& design, Verilation verilation,
                                           const MessageSink& tell,
                                           const std::filesystem::path& folder) {
    bool has_told = false;
    try {
        const auto tell_and_note = [&](const Message& message) {
            has_told = true;
            tell(message);
        };
        return verilate_and_build(design, verilation, tell_and_note, folder);
    } catch (const LocatedError&) {
        if (!std::exchange(verilation.savable, false)) {
            throw;
        }
        std::filesystem::remove_all(folder / "generated");
        return verilate_and_build(design, verilation, has_told ? [](const Message&) {} : tell,
                                  folder);
    }
}

Recipe recipe_for(const Design& design, std::string method, std::vector<Tool> tools,
                  const MessageSink& tell) {
    for (const Tool& tool : tools) {
        if (!tool.find().empty()) { // a build that is cached needs none
            require_tool(tool, tell);
        }
    }
    Recipe recipe{design.top, design.copies(), std::move(method), std::move(tools)};
    if (design.has_ice40_cells) {
        recipe.files.push_back({ice40_cells_file, ice40_cell_models(tell)});
    }
    return recipe;
}

/// For a C function, with a null at the end.
std::vector<const char*> pointers_to(const Arguments& texts) {
    std::vector<const char*> pointers;
    std::ranges::transform(texts, std::back_inserter(pointers), &std::string::c_str);
    pointers.push_back(nullptr);
    return pointers;
}

} // namespace

Outline outline_of(const Design& design, const MessageSink& tell) {
    const Recipe recipe = recipe_for(
        design, fmt::format("outline {}", fmt::join(verilator_arguments(design, {}), " ")),
        {verilator_tool}, tell);
    return read_outline(
        design.top, cached_with_reads(recipe, [&](const std::filesystem::path& folder) {
            verilator_tool.require();
            run_verilator(design, {},
                          [&](const Arguments& given) { return write_outline(given, folder); });
            return read_outline(design.top, folder).files;
        }));
}

CircuitMaker compile(const Design& design, const Verilation& verilation, const MessageSink& tell) {
    Recipe recipe = recipe_for(
        design,
        fmt::format("{}\n{}\n{}", fmt::join(verilator_arguments(design, verilation), " "),
                    plugin_method(design), adapter_source(verilation.ports, {})),
        {verilator_tool, compiler_tool}, tell);
    std::ranges::copy(plugin_headers(), std::back_inserter(recipe.files));
    const std::filesystem::path folder =
        cached_with_reads(recipe, [&](const std::filesystem::path& where) {
            return build_savable_plugin_if_possible(design, verilation, tell, where);
        });

    // It stays loaded, since circuits may outlive their maker.
    void* library = dlopen(plugin_in(folder).c_str(), RTLD_NOW | RTLD_LOCAL);
    void* entry = library != nullptr ? dlsym(library, "oddcore_make_circuit") : nullptr;
    if (entry == nullptr) {
        throw Error(fmt::format("cannot load the compiled RTL: {}; removing {} builds it again",
                                dlerror(), folder.string()));
    }
    Arguments folders{folder / "rtl"};
    for (const std::filesystem::path& more : design.data_folders) {
        folders.push_back(std::filesystem::current_path() / more);
    }
    using Make = Circuit* (*)(int, const char* const*, const char* const*);
    return [make = reinterpret_cast<Make>(entry), plusargs = design.plusargs, folders](int seed) {
        return std::unique_ptr<Circuit>(
            make(seed, pointers_to(plusargs).data(), pointers_to(folders).data()));
    };
}

} // namespace oddcore
