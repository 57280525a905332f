#pragma once

#include "oddcore/support/words.hpp"
#include "oddcore/tools/cli/options.hpp"

namespace oddcore::cli {

/// A command for the shell that co-simulates a file on the RTL that `options` chose.
class CosimLine {
public:
    CosimLine(const Options& options, const std::string& file)
        : text_(shell_word(options.called_as) + " cosim " +
                shell_word(file.starts_with('-') ? "./" + file : file)) {
        add("--engine", options.engine == "netlist" ? options.engine : "");
        add("--rtl", options.rtl);
        add("--top", options.rtl_top);
        add("--level", options.level);
        for (const auto& [option, values] : {std::pair("-I", &options.include_folders),
                                             {"-D", &options.defines},
                                             {"-G", &options.parameters},
                                             {"--plusarg", &options.plusargs},
                                             {"--dpi", &options.dpi_sources},
                                             {"--verilator", &options.verilator_options}}) {
            for (const std::string& value : *values) {
                add(option, value);
            }
        }
    }

    /// An empty value adds nothing.
    void add(std::string_view option, const std::string& value) {
        if (!value.empty()) {
            text_.append(" ").append(option).append(" ").append(shell_word(value));
        }
    }

    const std::string& text() const { return text_; }

private:
    std::string text_;
};

} // namespace oddcore::cli
