#include "oddcore/lockstep/bound/binding_reader.hpp"

#include "oddcore/lockstep/bound/bus_reader.hpp"
#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"
#include "oddcore/toolchain/verilator.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {

BindingReader::BindingReader(ProjectFile& file, const Machine& machine)
    : file_(file), machine_(machine) {
    if (const Entry* entry = file.find("machine");
        entry != nullptr && file.text(*entry).value_or(std::string(machine.name)) != machine.name) {
        file.report(*entry,
                    fmt::format("this project is for another machine, not for {}", machine.name));
        file.throw_errors();
    }
    CoreRoles::Names keys = signal_keys();
    keys.insert(keys.end(), {"machine", "settings"});
    file.allow_only(keys);
}

CoreRoles::Names BindingReader::signal_keys() const {
    if (machine_.roles == nullptr) {
        return {};
    }
    CoreRoles::Names keys{"clock", "reset",  "reset_clocks", "memories", "straps",
                          "stop",  "retire", "peek",         "tie"};
    for (const CoreRoles::Group& each : machine_.roles->groups) {
        keys.push_back(each.key);
    }
    return keys;
}

bool BindingReader::binds_signals() const {
    return std::ranges::any_of(signal_keys(),
                               [&](std::string_view key) { return file_.find(key) != nullptr; });
}

ProjectFile::Entries BindingReader::group(std::string_view key, const CoreRoles::Names& known) {
    const Entry* entry = file_.find(key);
    return entry != nullptr ? file_.group(*entry, known) : ProjectFile::Entries();
}

void BindingReader::add_setting(const Entry& entry, const std::string& key, const Outline& outline,
                                FixedSettings& fixed) {
    if (fixed.values.is_group(key)) {
        for (const Entry& inner : file_.group(entry)) {
            add_setting(inner, key + "." + inner.name(), outline, fixed);
        }
        return;
    }
    const Setting* setting = fixed.values.find(key);
    if (setting == nullptr) {
        file_.YamlDocument::report(entry.key, fixed.values.unknown_key_text(key));
        return;
    }
    std::optional<std::string> value = file_.text(entry);
    try {
        const bool is_number = setting->kind == Setting::Kind::number;
        if (value && outline.parameters.contains(*value) &&
            (is_number || setting->kind == Setting::Kind::flag)) {
            value = std::to_string(outline.parameters.at(*value));
        } else if (value && is_number && is_verilog_name(*value)) {
            std::vector<std::string_view> names;
            for (const auto& [name, number] : outline.parameters) {
                names.emplace_back(name);
            }
            throw Error(fmt::format("the top has no parameter {}{}", in_quotes(*value),
                                    did_you_mean(*value, names)));
        }
        if (value) {
            fixed.values.set(key, *value);
            fixed.given[key] = *value;
        }
    } catch (const Error& error) {
        file_.report(entry, error.what());
    }
    // The harness's own settings say nothing of what the core can do.
    if (!key.starts_with("rtl.")) {
        fixed.reasons[key] = file_.path().string() + " says so";
    }
}

FixedSettings BindingReader::settings_for(const Outline& outline) {
    FixedSettings fixed(machine_.default_config());
    for (const Entry& entry : group("settings", {})) {
        add_setting(entry, entry.name(), outline, fixed);
    }
    return fixed;
}

FixedSettings BindingReader::read_settings(const Design& design, const MessageSink& tell) {
    FixedSettings fixed =
        settings_for(file_.find("settings") != nullptr ? outline_of(design, tell) : Outline());
    file_.throw_errors();
    return fixed;
}

ProjectFile::Entries BindingReader::bind_ports(std::string_view key, const CoreRoles::Names& ports,
                                               CoreRoles::Names others, Glue& glue) {
    std::ranges::transform(ports, std::back_inserter(others), role_name);
    ProjectFile::Entries entries = group(key, others);
    for (const std::string_view name : ports) {
        const Port& port = *std::ranges::find(machine_.ports, name, &Port::name);
        if (const Entry* entry = ProjectFile::find(entries, role_name(name))) {
            port.is_input() ? glue.drive(std::string(name), port.bits, *entry)
                            : glue.observe(std::string(name), port.bits, *entry);
        }
    }
    return entries;
}

void BindingReader::bind_clock_and_memories(Glue& glue, Binding& binding) {
    const auto lacks = [&](std::string_view what) {
        file_.YamlDocument::report(Message{
            Severity::error, fmt::format("{} binds signals, and so needs {}; 'oddcore rtl init' "
                                         "writes a first draft",
                                         file_.path().string(), what)});
    };
    for (const auto& [key, pin] : {std::pair("clock", "clk_i"), {"reset", "rst_i"}}) {
        const Entry* entry = file_.find(key);
        entry != nullptr ? glue.drive(pin, 1, *entry) : lacks(fmt::format("the key '{}'", key));
    }
    if (const Entry* entry = file_.find("reset_clocks")) {
        binding.reset_clocks = read_number(file_, *entry, 1, 1'000'000);
    }
    const std::size_t earlier_errors = file_.error_count();
    if (const Entry* memories = file_.find("memories");
        memories != nullptr && !memories->value.IsNull()) {
        for (const Entry& item : ProjectFile::items(*memories)) {
            read_bus(file_, item, glue, binding);
        }
    }
    if (file_.error_count() == earlier_errors &&
        std::ranges::none_of(binding.buses, [&](const BusBinding& bus) {
            return binding.has(bus.prefix + "read_data_i") &&
                   std::ranges::count(bus.memories, 0) != 0;
        })) {
        lacks(fmt::format("a port under 'memories' that reads {}, where the program is",
                          machine_.memories(binding.fixed.values).front().name));
    }
}

void BindingReader::bind_devices(Glue& glue, const Binding& binding) {
    CoreRoles::Names straps;
    std::ranges::transform(binding.roles.straps, std::back_inserter(straps),
                           &CoreRoles::Strap::port);
    bind_ports("straps", straps, {}, glue);
    for (const CoreRoles::Group& each : binding.roles.groups) {
        bind_ports(each.key, each.ports, {}, glue);
        for (const CoreRoles::Names& ports : each.together) {
            const auto is_bound = [&](std::string_view port) { return binding.has(port); };
            const auto bound = std::ranges::find_if(ports, is_bound);
            const auto absent = std::ranges::find_if_not(ports, is_bound);
            if (bound != ports.end() && absent != ports.end()) {
                file_.report(*file_.find(each.key),
                             fmt::format("'{}' needs '{}' beside it", role_name(*bound),
                                         role_name(*absent)));
            }
        }
    }
    for (const Entry& entry : group("tie", {})) {
        glue.tie(entry);
    }
}

void BindingReader::bind_stop(Glue& glue, Binding& binding) {
    CoreRoles::Names keys{"halt", "lag"};
    if (!binding.roles.fault_field.empty()) {
        keys.insert(keys.end(), {"fault", "code"});
    }
    binding.stop_lag = binding.lag;
    for (const Entry& entry : group("stop", keys)) {
        if (entry.name() == "lag") {
            binding.stop_lag = read_number(file_, entry, 0, 1'000'000);
        } else {
            glue.observe("stop_" + entry.name() + "_o", entry.name() == "code" ? 8 : 1, entry);
        }
    }
    if (binding.has(Binding::fault_code_pin) && !binding.has(Binding::fault_pin)) {
        file_.report(*file_.find("stop"), "'code' needs 'fault' beside it");
    }
}

void BindingReader::bind_retire(Glue& glue, Binding& binding) {
    CoreRoles::Names ports;
    for (const Port& port : machine_.ports) {
        if (port.name.starts_with("retire_")) {
            ports.push_back(port.name);
        }
    }
    const ProjectFile::Entries entries = bind_ports("retire", ports, {"lag", "read"}, glue);
    if (!entries.empty() && ProjectFile::find(entries, "valid") == nullptr) {
        file_.report(*file_.find("retire"), "a retire port needs 'valid'");
    }
    if (const Entry* lag = ProjectFile::find(entries, "lag")) {
        binding.lag = read_number(file_, *lag, 0, 1000);
    }
    binding.is_read_after_edge =
        read_choice(file_, ProjectFile::find(entries, "read"), {"before-edge", "after-edge"}) == 1;
}

void BindingReader::bind_peek(Glue& glue, Binding& binding) {
    const CoreRoles& roles = binding.roles;
    CoreRoles::Names keys = roles.inner_memories;
    keys.emplace_back("after");
    std::ranges::transform(roles.registers, std::back_inserter(keys), &CoreRoles::Register::name);
    const ProjectFile::Entries entries = group("peek", keys);
    const std::vector<MemoryShape> shapes = machine_.memories(binding.fixed.values);
    for (const Entry& entry : entries) {
        const auto found =
            std::ranges::find(roles.registers, entry.name(), &CoreRoles::Register::name);
        if (found != roles.registers.end()) {
            glue.observe(Binding::peek_pin(entry.name()), found->bits, entry);
        } else if (entry.name() != "after") {
            glue.observe_array(
                Binding::peek_pin(entry.name()),
                std::ranges::find(shapes, entry.name(), &MemoryShape::name)->word_bits, entry);
        }
    }
    const Entry* after = ProjectFile::find(entries, "after");
    const bool asks_for_steps = read_choice(file_, after, {"stop", "step"}) == 1;
    binding.is_peeked_after_steps = !entries.empty() && binding.has(Binding::retire_pin) &&
                                    (after != nullptr ? asks_for_steps : binding.lag == 0);
    if (after != nullptr && asks_for_steps && file_.find("retire") == nullptr) {
        file_.report(*after, "without a retire port, the end of a step is not known");
    } else if (!entries.empty() && !binding.is_peeked_after_steps &&
               !binding.has(Binding::halt_pin) && binding.level != CheckLevel::effects) {
        file_.report(*file_.find("peek"), "registers are compared at the stop, which needs 'halt' "
                                          "under 'stop'");
    }
}

void BindingReader::fix_settings_without_ports(Binding& binding) const {
    const auto fix = [&](const CoreRoles::Names& keys, const std::string& reason) {
        for (const Setting& setting : machine_.settings) {
            if (std::ranges::any_of(keys, [&](std::string_view key) {
                    return key.ends_with('.') ? setting.key.starts_with(key) : setting.key == key;
                })) {
                binding.fixed.reasons.emplace(setting.key, reason);
            }
        }
    };
    for (const CoreRoles::Strap& strap : binding.roles.straps) {
        if (!binding.has(strap.port)) {
            fix(strap.keys,
                fmt::format("{} binds no strap '{}'; its 'settings' may give another value",
                            file_.path().string(), role_name(strap.port)));
        }
    }
    if (!binding.has(Binding::retire_pin) || binding.lag != 0) {
        fix(binding.roles.timed_keys, "only a retire port without lag tells when a step is due");
    }
}

std::shared_ptr<const Binding> BindingReader::bind(Design& design, CheckLevel level,
                                                   const MessageSink& tell) {
    Outline outline = outline_of(design, tell);
    const auto binding = std::make_shared<Binding>(machine_, settings_for(outline), level);
    Glue glue(file_, std::move(design), std::move(outline), *binding);
    bind_clock_and_memories(glue, *binding);
    bind_devices(glue, *binding);
    bind_retire(glue, *binding);
    bind_stop(glue, *binding);
    bind_peek(glue, *binding);
    file_.throw_errors();
    fix_settings_without_ports(*binding);
    design = glue.finish(tell);
    return binding;
}

} // namespace oddcore
