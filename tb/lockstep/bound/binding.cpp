#include "oddcore/lockstep/bound/binding.hpp"

#include "oddcore/support/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {

std::string_view role_name(std::string_view port) {
    constexpr std::string_view retire = "retire_";
    port.remove_prefix(port.starts_with(retire) ? retire.size() : 0);
    return port.substr(0, port.size() - 2);
}

void Binding::add_pin(const std::string& name, unsigned bits) {
    if (const auto [kept, is_new] = pins_.insert(name); is_new) {
        ports_.push_back({*kept, bits});
    }
}

bool Binding::has(std::string_view pin) const {
    const CheckLevel needed = pin.starts_with("retire_") ? CheckLevel::retire
                              : pin.starts_with("peek_") ? CheckLevel::peek
                                                         : CheckLevel::effects;
    return needed <= level && pins_.contains(pin);
}

bool Binding::sees_writes_to(std::size_t memory) const {
    return std::ranges::any_of(buses, [&](const BusBinding& bus) {
        return has(bus.prefix + "write_data_o") && std::ranges::count(bus.memories, memory) != 0;
    });
}

void Binding::require_straps(const Image& image, const Config& config) const {
    PinBoard wanted;
    PinBoard built_in;
    roles.set_straps(wanted, image, config);
    roles.set_straps(built_in, {}, fixed.values);
    for (const CoreRoles::Strap& strap : roles.straps) {
        if (!has(strap.port) && wanted.spare(strap.port) != built_in.spare(strap.port)) {
            throw Error(fmt::format("this program needs the strap '{}' to be {}, but the core has "
                                    "no port for it, so it is {}",
                                    role_name(strap.port), wanted.spare(strap.port),
                                    built_in.spare(strap.port)));
        }
    }
}

std::vector<std::string> Binding::unchecked() const {
    std::vector<std::string> phrases;
    const auto add = [&](bool applies, std::string_view phrase) {
        if (applies) {
            phrases.emplace_back(phrase);
        }
    };
    const auto add_list = [&](std::string_view what, const CoreRoles::Names& names) {
        add(!names.empty(), fmt::format("{} {}", what, fmt::join(names, ", ")));
    };

    CoreRoles::Names fields;
    for (const Port& port : machine.ports) {
        if (port.name.starts_with("retire_") && !has(port.name) && role_name(port.name) != "last") {
            fields.push_back(role_name(port.name));
        }
    }
    add(!has(retire_pin), "single steps");
    add_list("the retire fields", has(retire_pin) ? fields : CoreRoles::Names());

    CoreRoles::Names registers;
    for (const CoreRoles::Register& each : roles.registers) {
        if (!has(peek_pin(each.name))) {
            registers.push_back(each.name);
        }
    }
    add_list("the registers", registers);
    add(has(retire_pin) && !is_peeked_after_steps && registers.size() < roles.registers.size(),
        "any register before the stop");

    CoreRoles::Names memories;
    const std::vector<MemoryShape> shapes = machine.memories(fixed.values);
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        const std::string_view name = shapes[index].name;
        if (std::ranges::count(roles.inner_memories, name) != 0
                ? !has(peek_pin(name))
                : std::ranges::count(roles.written_memories, name) != 0 && !sees_writes_to(index)) {
            memories.push_back(name);
        }
    }
    add_list("the memories", memories);

    add(!roles.sending_port.empty() && !sees_codes(), "the output");
    for (const CoreRoles::Derived& each : roles.derived) {
        add(!each.subject.empty() && !has(each.pin), each.subject);
    }
    add(!has(halt_pin), "the halt");
    if (!roles.fault_field.empty()) {
        add(!has(fault_pin), "faults");
        add(has(fault_pin) && !has(fault_code_pin), "the kind of a fault");
    }
    return phrases;
}

} // namespace oddcore
