#include "oddcore/machines/registry.hpp"
#include "oddcore/tools/arguments/common.hpp"
#include "oddcore/tools/arguments/manual.hpp"
#include "oddcore/tools/cli/commands.hpp"

namespace oddcore::cli {
namespace {

/// Those of a help text that is nothing but a list, such as `a, b or c`.
std::vector<std::string> choices_in_help(const std::string& help) {
    const std::vector<std::string> words = CLI::detail::split(help, ' ');
    if (words.size() < 3 || words[words.size() - 2] != "or") {
        return {};
    }
    std::vector<std::string> choices;
    for (const std::string& word : std::span(words).first(words.size() - 3)) {
        if (!word.ends_with(',')) {
            return {};
        }
        choices.push_back(word.substr(0, word.size() - 1));
    }
    choices.insert(choices.end(), {words[words.size() - 3], words.back()});
    return choices;
}

std::vector<std::string> choices_of(const CLI::Option& option) {
    if (option.get_name() == "--machine" || option.get_name() == "MACHINE") {
        std::vector<std::string> names;
        for (const Machine& machine : machines()) {
            names.emplace_back(machine.name);
        }
        return names;
    }
    const std::string type = option.get_type_name(); // CLI::IsMember makes it NAME:{a,b}
    if (const std::size_t list = type.find(":{"); list != std::string::npos) {
        return CLI::detail::split(type.substr(list + 2, type.find('}') - list - 2), ',');
    }
    return type == "NAME" ? choices_in_help(option.get_description()) : std::vector<std::string>();
}

Parameter summarize(const CLI::Option& option) {
    const std::string usual_group = CLI::OptionDefaults().get_group(); // its name varies by version
    Parameter parameter{.choices = choices_of(option),
                        .help = option.get_description(),
                        .group = option.get_group() == usual_group ? "" : option.get_group(),
                        .required = option.get_required(),
                        .repeatable = option.get_expected_max() > 1};
    for (const std::string& name : option.get_snames()) {
        parameter.names.push_back("-" + name);
    }
    for (const std::string& name : option.get_lnames()) {
        parameter.names.push_back("--" + name);
    }
    if (option.get_positional()) {
        parameter.value = option.get_name();
    } else if (option.get_items_expected_max() > 0) {
        const std::string type = option.get_type_name();
        parameter.value = type.substr(0, type.find(':'));
    }
    return parameter;
}

void summarize(const CLI::App& command, const std::string& path,
               std::vector<CommandSummary>& summaries) {
    CommandSummary summary{path, command.get_description()};
    for (const CLI::Option* option : command.get_options()) {
        if (!option->get_group().empty()) { // CLI11 hides an option that has no group
            (option->get_positional() ? summary.positionals : summary.options)
                .push_back(summarize(*option));
        }
    }
    const std::vector<const CLI::App*> children = command.get_subcommands({});
    for (const CLI::App* child : children) {
        summary.subcommands.push_back(child->get_name());
    }
    summaries.push_back(std::move(summary));
    for (const CLI::App* child : children) {
        summarize(*child, path + " " + child->get_name(), summaries);
    }
}

template <std::string (*write)(const std::vector<CommandSummary>&)>
ExitStatus manual_command(const Options& options) {
    CLI::App app;
    Options unused;
    define_commands(app, unused);
    std::vector<CommandSummary> summaries;
    summarize(app, app.get_name(), summaries);

    OutputFiles outputs;
    write_text(options, write(summaries), outputs);
    outputs.commit();
    return exit_success;
}

} // namespace

void add_manual_commands(CLI::App& app, Options& options) {
    CLI::App& doctor = add_command(app, options, "doctor", doctor_command,
                                   "Say which outside tools are installed, and which are missing");
    add_text(doctor, "--json", options.json, "FILE", "Write the same as JSON");

    CLI::App& manual = add_group(app, "manual", "Print the man page or the bash completion");
    for (CLI::App* command :
         {&add_command(manual, options, "man", manual_command<man_page>, "Print the man page"),
          &add_command(manual, options, "bash", manual_command<bash_completion>,
                       "Print the completion script for bash")}) {
        add_text(*command, "-o,--output", options.output, "FILE", "The default is standard output");
    }
}

} // namespace oddcore::cli
