#include "oddcore/tools/cli/launch.hpp"

#include "oddcore/support/config_yaml.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/support/yaml_text.hpp"
#include "oddcore/tools/cli/console_input.hpp"

#include <fmt/format.h>

namespace oddcore::cli {
namespace {

std::optional<Snapshot> chosen_snapshot(const Options& options) {
    if (options.load_state.empty()) {
        return std::nullopt;
    }
    // It holds several memories and the input, each of which may be as large as a file.
    const std::string bytes = read_file(options.load_state, 8 * max_file_bytes);
    return Snapshot::read(bytes, options.load_state, chosen_machine(options));
}

bool same_value(const Config& left, const Config& right, const Setting& setting) {
    if (setting.kind == Setting::Kind::table) {
        return std::ranges::equal(left.rows(setting.key), right.rows(setting.key), {}, to_yaml,
                                  to_yaml);
    }
    return left.value(setting.key) == right.value(setting.key);
}

} // namespace

Launch::Launch(const Options& options, OutputFiles& outputs)
    : options_(options), snapshot_(chosen_snapshot(options)),
      config(snapshot_ ? resumed_config() : read_config(options, chosen_machine(options))),
      program(snapshot_ ? resumed_program(outputs)
                        : read_runnable_program(options, config, outputs, backed)),
      input(snapshot_ ? resumed_input(snapshot_->input) : initial_input(options, config)) {}

InputLog Launch::resumed_input(const InputLog& saved) const {
    if (options_.input.empty() || options_.input == "-") {
        return {saved.bytes, saved.ended && options_.input.empty()};
    }
    const std::string raw = read_file(options_.input);
    ConsoleInput decoder(program.machine, options_.input, chosen_encoding(options_));
    InputLog log = decoder.whole(raw);
    // Release 0.1 saved text as it came, so what it has of this file must stay so.
    const auto shared = [&](const std::string& bytes) {
        return std::ranges::mismatch(bytes, saved.bytes).in1 - bytes.begin();
    };
    if (shared(raw) > shared(log.bytes)) {
        log.bytes = raw.substr(0, shared(raw)) + decoder.whole(raw.substr(shared(raw))).bytes;
    }
    return log;
}

void Launch::refuse(std::string_view reason) const {
    throw Error(fmt::format("cannot load {}: {}", printable(options_.load_state), reason));
}

Config Launch::resumed_config() const {
    const Machine& machine = chosen_machine(options_);
    Config saved = machine.default_config();
    try {
        apply_yaml(saved, {"settings", with_line_separators_escaped(snapshot_->settings)});
    } catch (const LocatedError& error) {
        refuse("its settings are not valid: " + error.messages().front().text);
    }
    for (const Setting& setting : machine.settings) {
        if (setting.kind == Setting::Kind::output_file && !saved.text(setting.key).empty()) {
            refuse("it is damaged: it names a file to write");
        }
    }
    Config chosen = saved;
    apply_settings(options_, machine, chosen);
    for (const Setting& setting : machine.settings) {
        if (setting.kind != Setting::Kind::output_file && !same_value(saved, chosen, setting)) {
            refuse(fmt::format("it was made with another value of {}; leave that setting out, and "
                               "the snapshot's is used",
                               setting.key));
        }
    }
    return chosen;
}

Program Launch::resumed_program(OutputFiles& outputs) {
    Program found = read_program(options_, FileRole::either, config, outputs);
    // A snapshot may take the place of the one that it went on from.
    if (std::error_code ignored;
        !std::filesystem::equivalent(options_.load_state, options_.save_state, ignored)) {
        outputs.protect(options_.load_state);
    }
    if (!options_.force &&
        checksum_of(found.machine, found.image()) != snapshot_->program_checksum) {
        refuse(fmt::format("it was made of another program than {}; --force loads it all the "
                           "same, and the snapshot's program runs",
                           printable(options_.file)));
    }
    require_fit(found.image(), found.machine.memories(config), options_.file);
    found.assembly.image.attachments = snapshot_->attachments;

    // The snapshot has the contents of all files. One that is named again may be written back.
    Config named = read_config(options_, found.machine);
    Image files;
    if (!named.input_files().empty()) {
        backed = attach_named_files(options_, files, named, outputs);
    }
    for (const auto& [key, bytes] : files.attachments) {
        if (bytes != found.image().attachment(key)) {
            refuse(
                fmt::format("{} has changed since; leave it out, and the snapshot's copy is used",
                            printable(named.text(key))));
        }
    }
    return found;
}

void Launch::load(Engine& engine) const {
    engine.load(program.image(), config, input);
    if (!snapshot_) {
        return;
    }
    try {
        engine.restore(snapshot_->state);
    } catch (const Error& error) {
        refuse(fmt::format("it is damaged: {}", error.what()));
    }
    if (engine.pause() == Pause::broken) {
        refuse("it is damaged: it has the model broken");
    }
    check_resumed(engine.progress());
}

void Launch::check_resumed(const Progress& progress) const {
    const std::string_view read =
        std::string_view(snapshot_->input.bytes).substr(0, progress.input_position);
    if (read.size() < progress.input_position) {
        refuse("it is damaged: it has read more input than it holds");
    }
    if (!input.bytes.starts_with(read)) {
        refuse(fmt::format("--input must give the whole input, and {} does not start with the {} "
                           "that the program has read",
                           printable(options_.input), counted(read.size(), "byte")));
    }
    if (options_.max_steps.value_or(unlimited) < progress.steps) {
        throw UsageError(fmt::format("--max-steps counts from reset, and {} is at step {}",
                                     printable(options_.load_state), progress.steps));
    }
}

} // namespace oddcore::cli
