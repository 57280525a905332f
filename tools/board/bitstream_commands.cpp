#include "oddcore/board/bitstream.hpp"
#include "oddcore/board/profile.hpp"
#include "oddcore/board/programmer.hpp"
#include "oddcore/machines/registry.hpp"
#include "oddcore/support/interrupts.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/tools/board/commands.hpp"
#include "oddcore/tools/cli/circuits.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace oddcore::board {
namespace {

std::string figures_line(const Bitstream& bitstream) {
    return fmt::format("{} of {} logic cells, {}, {}, {}, up to {:.1f} MHz", bitstream.cells,
                       bitstream.cells_available, counted(bitstream.block_rams, "block RAM"),
                       counted(bitstream.sprams, "SPRAM"), counted(bitstream.dsps, "DSP"),
                       bitstream.most_megahertz);
}

std::string figures_json(const Bitstream& bitstream, const Config& config) {
    const nlohmann::ordered_json json{{"machine", config.machine()},
                                      {"device", config.text(device_key)},
                                      {"cells", bitstream.cells},
                                      {"cells_available", bitstream.cells_available},
                                      {"block_rams", bitstream.block_rams},
                                      {"sprams", bitstream.sprams},
                                      {"dsps", bitstream.dsps},
                                      {"clock_hz", config.number(clock_key)},
                                      {"max_mhz", bitstream.most_megahertz}};
    return json.dump(2) + "\n";
}

/// A file does not say whose it is, and for flashing any of the board's profiles will do.
Config any_profile(const cli::Options& options) {
    std::exception_ptr first_failure;
    for (const Machine& machine : machines()) {
        try {
            return cli::read_config(options, machine);
        } catch (const Error&) {
            first_failure = first_failure ? first_failure : std::current_exception();
        }
    }
    std::rethrow_exception(first_failure);
}

} // namespace

cli::ExitStatus build_command(const cli::Options& options) {
    const Machine& machine = cli::chosen_machine(options);
    const Config config = cli::read_config(options, machine);
    OutputFiles outputs(
        {options.config, profile_file(options.board, machine.name), config.text(pins_key)});
    OutputFile& file =
        outputs.open(options.output.empty() ? fmt::format("{}.bin", machine.name) : options.output);
    OutputFile* json = outputs.open_if_named(options.json);
    const Bitstream bitstream = build_bitstream(machine, config, cli::build_messages(options));
    file.write(bitstream.bytes);
    if (json != nullptr) {
        json->write(figures_json(bitstream, config));
    }
    outputs.commit();
    if (!options.quiet) {
        write_standard_error(
            fmt::format("{}: {}\n", printable(file.path().native()), figures_line(bitstream)));
    }
    return cli::exit_success;
}

cli::ExitStatus flash_command(const cli::Options& options) {
    std::error_code failure;
    const bool names_file = options.file.find_first_of("/.") != std::string::npos ||
                            std::filesystem::is_regular_file(options.file, failure);
    const Machine* machine = names_file ? nullptr : &machine_named(options.file);
    const Config config = names_file ? any_profile(options) : cli::read_config(options, *machine);
    const Tool& programmer = find_programmer(options.programmer);
    const std::string bitstream =
        names_file ? read_bitstream(options.file)
                   : build_bitstream(*machine, config, cli::build_messages(options)).bytes;
    note_interrupts();
    if (!flash(programmer, bitstream, config)) {
        cli::warn(fmt::format("{} reported no error, but neither did it say that the flash memory "
                              "is verified and that the FPGA has started",
                              programmer.name));
    } else if (!options.quiet) {
        write_standard_error(
            fmt::format("flashed {} with {}\n", printable(options.file), programmer.name));
    }
    return cli::exit_success;
}

} // namespace oddcore::board
