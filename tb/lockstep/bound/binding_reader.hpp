#pragma once

#include "oddcore/lockstep/bound/glue.hpp"

namespace oddcore {

/// Reads the keys of a project file that depend on the machine.
class BindingReader {
public:
    /// It reports unknown keys, and a file for another machine.
    BindingReader(ProjectFile& file, const Machine& machine);

    bool binds_signals() const;

    // These throw LocatedError with all that is wrong.

    FixedSettings read_settings(const Design& design, const MessageSink& tell);
    /// Puts glue around the design.
    std::shared_ptr<const Binding> bind(Design& design, CheckLevel level, const MessageSink& tell);

private:
    using Entry = ProjectFile::Entry;

    CoreRoles::Names signal_keys() const;
    ProjectFile::Entries group(std::string_view key, const CoreRoles::Names& known);
    void add_setting(const Entry& entry, const std::string& key, const Outline& outline,
                     FixedSettings& fixed);
    FixedSettings settings_for(const Outline& outline);
    /// Returns the group's entries. `others` are its keys that are no ports.
    ProjectFile::Entries bind_ports(std::string_view key, const CoreRoles::Names& ports,
                                    CoreRoles::Names others, Glue& glue);
    void bind_clock_and_memories(Glue& glue, Binding& binding);
    void bind_devices(Glue& glue, const Binding& binding);
    void bind_stop(Glue& glue, Binding& binding);
    void bind_retire(Glue& glue, Binding& binding);
    void bind_peek(Glue& glue, Binding& binding);
    void fix_settings_without_ports(Binding& binding) const;

    ProjectFile& file_;
    const Machine& machine_;
};

} // namespace oddcore
