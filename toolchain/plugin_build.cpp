#include "oddcore/toolchain/plugin_build.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/read_file.hpp"
#include "oddcore/toolchain/known_tools.hpp"
#include "oddcore/toolchain/project/verilog_scan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <future>
#include <iterator>
#include <set>
#include <sstream>

#include <dlfcn.h>

// No shell runs the compiler, so the names of the user's folders do not matter.

namespace oddcore {
namespace {

using Arguments = std::vector<std::string>;

constexpr const char* plugin_file = "circuit.so";

// A plugin has its own, hidden copy of the runtime, so its Verilator need not be the one that built
// this program.
const Arguments& usual_compiler_arguments() {
    static const Arguments all{"-fPIC", "-fvisibility=hidden", "-w", "-pthread", "-c"};
    return all;
}

/// What Verilator's makefile says of the build. It is only asked, and builds nothing.
struct Needs {
    std::string root;    ///< Of Verilator's installation.
    Arguments hot;       ///< Generated sources that run at every clock, without their extension.
    Arguments cold;      ///< Those that run once, or only for a waveform.
    Arguments runtime;   ///< Sources in Verilator's include/.
    Arguments libraries; ///< For the linker.

    /// Delays and waits, which --timing turns on, are coroutines.
    Arguments compiler_arguments(bool for_c = false) const {
        Arguments all = usual_compiler_arguments();
        const bool has_timing = std::ranges::count(runtime, "verilated_timing") != 0;
        all.insert(all.end(), {for_c        ? "-xc"
                               : has_timing ? "-std=c++20"
                                            : "-std=c++17",
                               "-I" + root + "/include", "-I" + root + "/include/vltstd"});
        return all;
    }
};

Needs ask_makefile(const std::filesystem::path& generated) {
    write_file(generated / "ask.mk", R"(include Vtop.mk
$(file >answers,$(VERILATOR_ROOT))
$(file >>answers,$(VM_CLASSES_FAST) )
$(file >>answers,$(VM_CLASSES_SLOW) $(VM_SUPPORT_FAST) $(VM_SUPPORT_SLOW) )
$(file >>answers,$(VM_GLOBAL_FAST) $(VM_GLOBAL_SLOW) )
$(file >>answers,$(LDLIBS) )
ask: ;
)");
    // The makefile refuses a current folder with a space in its name.
    run_tool_or_throw(make_tool, {"--file=ask.mk", "CURDIR=.", "ask"}, generated);
    std::istringstream lines(read_file(generated / "answers"));
    Needs needs;
    std::getline(lines, needs.root);
    for (Arguments* list : {&needs.hot, &needs.cold, &needs.runtime, &needs.libraries}) {
        std::string line;
        std::getline(lines, line);
        std::istringstream words(line);
        list->assign(std::istream_iterator<std::string>(words), {});
    }
    return needs;
}

struct CompiledUnit {
    std::string source;
    std::string optimization;
};

void compile_at_once(const std::vector<CompiledUnit>& units, const Needs& needs,
                     const std::filesystem::path& folder) {
    std::vector<std::future<std::string>> jobs;
    jobs.reserve(units.size());
    for (const CompiledUnit& unit : units) {
        Arguments arguments = needs.compiler_arguments();
        arguments.insert(arguments.end(), {unit.optimization, unit.source});
        jobs.push_back(
            std::async(std::launch::async, run_tool_or_throw, compiler_tool, arguments, folder));
    }
    for (std::future<std::string>& job : jobs) {
        job.get();
    }
}

/// Otherwise a missing library would show as a missing header, deep within Verilator's runtime.
void require_libraries(const Needs& needs, const std::filesystem::path& folder) {
    for (const std::string& library : needs.libraries) {
        if (library.starts_with("-l") &&
            !run_tool(compiler_tool, {"-shared", "-o", "probe.so", library}, folder).succeeded) {
            const std::string name = library.substr(2);
            throw Error(
                fmt::format("Verilator {} needs the library {}, which c++ does not find; on "
                            "Debian: apt install {}",
                            installed(verilator_tool).version, name,
                            name == "z" ? "zlib1g-dev" : "lib" + name + "-dev"));
        }
    }
    std::filesystem::remove(folder / "probe.so");
}

/// The objects of Verilator's runtime, which take longer to compile than a small core.
Arguments runtime_objects(const Needs& needs) {
    // Most designs need no more than these, and so share one runtime.
    std::set<std::string> sources{"verilated", "verilated_cov", "verilated_save",
                                  "verilated_threads"};
    sources.insert(needs.runtime.begin(), needs.runtime.end());
    sources.erase("verilated_fst_c");
    std::string main = "#include \"plugin_runtime.hpp\"\n#include \"plugin_files.hpp\"\n";
    for (const std::string& source : sources) {
        main += fmt::format("#include <{}.cpp>\n", source);
    }
    Recipe recipe{"runtime", plugin_headers(),
                  fmt::format("{}{}{}", installed(verilator_tool).answer,
                              installed(compiler_tool).answer,
                              fmt::join(needs.compiler_arguments(), " "))};
    recipe.files.push_back({"main.cpp", main});
    recipe.files.push_back({"waves.cpp", "#include <verilated_fst_c.cpp>\n"});
    const std::filesystem::path folder = cached(recipe, [&](const std::filesystem::path& where) {
        require_libraries(needs, where);
        compile_at_once({{"main.cpp", "-O0"}, {"waves.cpp", "-O1"}}, needs, where);
    });
    return {folder / "main.o", folder / "waves.o"};
}

std::string includes_of(const Arguments& generated_sources) {
    std::string text;
    for (const std::string& source : generated_sources) {
        text += fmt::format("#include \"generated/{}.cpp\"\n", source);
    }
    return text;
}

/// Adds their objects to `link`. Returns the files that the compiler read.
FilesRead compile_dpi(const Design& design, const Needs& needs, const std::filesystem::path& folder,
                      Arguments& link) {
    // Verilator would have named its header after the top.
    if (!design.dpi_sources.empty() && design.title() != "top") {
        write_file(folder / fmt::format("generated/V{}__Dpi.h", design.title()),
                   "#include \"Vtop__Dpi.h\"\n");
    }
    FilesRead read;
    for (const std::filesystem::path& source : design.dpi_sources) {
        const std::string object = fmt::format("dpi{}.o", link.size());
        const auto compile_as = [&](bool is_c) {
            Arguments arguments = needs.compiler_arguments(is_c);
            arguments.insert(arguments.end(), design.compiler_options.begin(),
                             design.compiler_options.end());
            arguments.insert(arguments.end(),
                             {"-O1", "-U_FORTIFY_SOURCE", "-Igenerated", "-MMD", "-MF", "dpi.d",
                              "-o", object, std::filesystem::absolute(source)});
            return run_tool(compiler_tool, arguments, folder);
        };
        // Verilator compiles C as C++, so a .c file may be either.
        const ToolResult result = compile_as(source.extension() == ".c");
        if (!result.succeeded && (source.extension() != ".c" || !compile_as(false).succeeded)) {
            throw ToolError(fmt::format("cannot compile {}", source.string()), result.ending());
        }
        link.push_back(object);
        std::ranges::copy_if(prerequisites_in(read_file(folder / "dpi.d")),
                             std::back_inserter(read), &std::filesystem::path::is_absolute);
    }
    link.insert(link.end(), design.linker_options.begin(), design.linker_options.end());
    return read;
}

void link_or_throw(const Design& design, const Arguments& link,
                   const std::filesystem::path& folder) {
    const ToolResult result = run_tool(compiler_tool, link, folder);
    if (result.succeeded) {
        return;
    }
    std::vector<Message> errors;
    const VerilogScan::Names mentioned = VerilogScan(result.output).names;
    for (const NamedText& file : design.files) {
        for (const std::string_view function : VerilogScan(file.text).dpi_imports) {
            if (result.output.find(fmt::format("{}'", function)) != std::string::npos ||
                mentioned.contains(function)) {
                errors.push_back(design.at(
                    Severity::error, file, function,
                    fmt::format("no C or C++ file of the project defines {}; name one with --dpi, "
                                "and in C++ declare it extern \"C\"",
                                function)));
            }
        }
    }
    if (errors.empty()) {
        throw ToolError("the compiled RTL cannot be linked", result.ending());
    }
    throw LocatedError(std::move(errors));
}

bool loads(const std::filesystem::path& library) {
    void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
    return handle != nullptr && dlclose(handle) == 0;
}

} // namespace

std::vector<NamedText> plugin_headers() {
    return {
#include "plugin_headers.inc"
    };
}

std::string plugin_method(const Design& design) {
    std::string method =
        fmt::format("{}\n{}\n{}", fmt::join(usual_compiler_arguments(), " "),
                    fmt::join(design.compiler_options, " "), fmt::join(design.linker_options, " "));
    for (const std::filesystem::path& source : design.dpi_sources) {
        method += "\n" + std::filesystem::absolute(source).string();
    }
    return method;
}

FilesRead build_plugin(const Design& design, const std::string& adapter,
                       const std::filesystem::path& folder) {
    const Needs needs = ask_makefile(folder / "generated");
    write_file(folder / "hot.cpp", includes_of(needs.hot));
    write_file(folder / "cold.cpp", adapter + includes_of(needs.cold));
    const Arguments runtime = runtime_objects(needs);
    compile_at_once({{"hot.cpp", "-O1"}, {"cold.cpp", "-O0"}}, needs, folder);

    Arguments link{"-shared",
                   "-s",
                   "-o",
                   plugin_file,
                   "hot.o",
                   "cold.o",
                   "-Wl,--no-undefined,--wrap=fopen,--wrap=printf,--wrap=puts,--wrap=putchar"};
    FilesRead read = compile_dpi(design, needs, folder, link);
    link.insert(link.end(), runtime.begin(), runtime.end());
    link.insert(link.end(), needs.libraries.begin(), needs.libraries.end());
    link_or_throw(design, link, folder);
    if (!loads(folder / plugin_file)) {
        // A compiler from elsewhere may want a newer C++ library than this process has loaded.
        link.insert(link.end(), {"-static-libstdc++", "-Wl,--exclude-libs,ALL"});
        run_tool_or_throw(compiler_tool, link, folder);
    }
    // A process that has loaded a library once would take a new one of that name for the old.
    std::filesystem::rename(folder / plugin_file,
                            folder / fmt::format("{:016x}.so", std::hash<std::string>()(read_file(
                                                                   folder / plugin_file))));
    for (const char* spent : {"generated", "hot.o", "cold.o"}) {
        std::filesystem::remove_all(folder / spent);
    }
    return read;
}

std::filesystem::path plugin_in(const std::filesystem::path& folder) {
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        if (entry.path().extension() == ".so") {
            return entry;
        }
    }
    return folder / plugin_file;
}

} // namespace oddcore
