#pragma once

#include "oddcore/lockstep/bound/binding.hpp"
#include "oddcore/toolchain/design.hpp"
#include "oddcore/toolchain/project/sources.hpp"

namespace oddcore {

/// A core to check, with all that a command must know of it.
struct UserCore {
    /// Changes what the project says, as options do.
    using Override = std::function<void(RtlSources& sources)>;

    /// The project's own core for the machine.
    explicit UserCore(const Machine& of)
        : machine(of), design(Design::built_in(of.name)), fixed(of.default_config()) {}
    /// From a folder, a file list, a Verilog file or a project file. If a project file binds the
    /// core's signals, this asks Verilator for its ports. Throws Error.
    UserCore(const Machine& of, const std::filesystem::path& path, const Override& override,
             CheckLevel level, const MessageSink& tell);

    const Machine& machine;
    Design design;
    FixedSettings fixed;
    /// Null for a core that has all the ports of MACHINE_core.
    std::shared_ptr<const Binding> binding;
    std::vector<std::filesystem::path> files_read;

    /// Of the design's top.
    std::span<const Port> ports() const { return binding ? binding->ports() : machine.ports; }
    /// For circuits that are made of the design, of its netlist or of its mutants.
    std::unique_ptr<RtlEngine> make_harness(CircuitMaker make_circuit) const;
};

} // namespace oddcore
