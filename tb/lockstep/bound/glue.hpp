#pragma once

#include "oddcore/lockstep/bound/binding.hpp"
#include "oddcore/toolchain/design.hpp"
#include "oddcore/toolchain/outline.hpp"
#include "oddcore/toolchain/project/project_file.hpp"

namespace oddcore {

/// Writes the Verilog module that has a pin for each role, and the user's top inside it. What is
/// wrong with an entry is reported to the project file.
class Glue {
public:
    using Entry = ProjectFile::Entry;

    Glue(ProjectFile& file, Design design, Outline outline, Binding& binding);

    const Outline& outline() const { return outline_; }

    /// An output pin that shows an expression. One of a single bit is high if that is not 0.
    void observe(const std::string& pin, unsigned bits, const Entry& entry);
    /// The same for an expression of `index`, which the harness sets.
    void observe_array(const std::string& pin, unsigned bits, const Entry& entry);
    /// An input pin that drives one of the top's inputs, part of one, or a list of those.
    void drive(const std::string& pin, unsigned bits, const Entry& entry);
    /// Gives the input that the key names the value of an expression.
    void tie(const Entry& entry);
    /// Of the port or part that the entry names, or 0 if it is anything else.
    unsigned width_of(const Entry& entry);

    /// The design with the glue as its top. It warns of inputs that nothing drives.
    Design finish(const MessageSink& tell);

private:
    struct Target {
        const TopPort* port = nullptr;
        PortPart part;
        bool is_inverted = false;
    };
    struct Line {
        std::string text;
        Excerpt place;
    };

    const TopPort* port_named(std::string_view name) const;
    Target target_of(std::string_view text) const;
    std::string name_in_glue(std::string_view name, bool starts_path, bool has_member);
    std::string expression_of(std::string_view text, bool has_index);
    void assign(const std::string& pin, unsigned bits, const Entry& entry, bool has_index);
    void connect(std::string_view target, const std::string& value, const Entry& entry);
    std::string value_of_input(const TopPort& port, const MessageSink& tell) const;

    ProjectFile& file_;
    Design design_;
    Outline outline_;
    Binding& binding_;
    std::set<std::string, std::less<>> names_; ///< All that occur in the Verilog.
    std::vector<Line> lines_;
    /// By input: the first bit of each piece that drives it, with the piece's width and wire.
    std::map<std::string, std::map<unsigned, std::pair<unsigned, std::string>>> pieces_;
};

} // namespace oddcore
