#include "oddcore/lockstep/bound/glue.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/project/verilog_tokens.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace oddcore {
namespace {

/// An escaped name can be any that the user chose, and this one is like no pin's.
std::string wire_of(const TopPort& port) {
    return fmt::format("\\core:{} ", port.name);
}

/// Text that could end the expression would become part of the glue.
void require_one_expression(const std::vector<VerilogToken>& tokens) {
    std::string closers;
    for (const VerilogToken& token : tokens) {
        const std::size_t bracket = std::string_view("()[]{}").find(token.text);
        const bool is_bracket = token.text.size() == 1 && bracket != std::string_view::npos;
        if (is_bracket && bracket % 2 == 0) {
            closers += ")]}"[bracket / 2];
        } else if (is_bracket && closers.ends_with(token.text)) {
            closers.pop_back();
        } else if (is_bracket || token.kind == VerilogToken::Kind::comment || token.text == ";" ||
                   token.text == "\"" || (token.text == "," && closers.empty())) {
            throw Error(fmt::format("{} has no place in this expression", in_quotes(token.text)));
        }
    }
    if (tokens.empty() || !closers.empty()) {
        throw Error(tokens.empty() ? "this needs a signal or an expression"
                                   : fmt::format("this expression lacks a '{}'", closers.back()));
    }
}

/// From `[HIGH:LOW]` or `[BIT]`, as the port declares its bits.
std::optional<PortPart> slice_of(const TopPort& port, std::string_view text) {
    if (!port.range || !text.starts_with('[') || !text.ends_with(']')) {
        return std::nullopt;
    }
    text = text.substr(1, text.size() - 2);
    const auto place = [&](std::string_view digits) {
        const auto [left, right] = *port.range;
        const auto index = static_cast<std::int64_t>(parse_digits(digits, 10).value_or(INT32_MAX));
        return left < right ? right - index : index - right;
    };
    const std::int64_t high = place(text.substr(0, text.find(':')));
    const std::int64_t low = place(text.substr(text.find(':') + 1));
    if (low < 0 || high < low || high >= port.bits) {
        return std::nullopt;
    }
    return PortPart{static_cast<unsigned>(low), static_cast<unsigned>(high - low + 1)};
}

} // namespace

Glue::Glue(ProjectFile& file, Design design, Outline outline, Binding& binding)
    : file_(file), design_(std::move(design)), outline_(std::move(outline)), binding_(binding) {
    for (const NamedText& source : design_.files) {
        for (const VerilogToken& token : verilog_tokens(source.text)) {
            if (token.kind == VerilogToken::Kind::name) {
                names_.emplace(token.text);
            }
        }
    }
}

const TopPort* Glue::port_named(std::string_view name) const {
    const auto found = std::ranges::find(outline_.ports, name, &TopPort::name);
    return found != outline_.ports.end() && found->bits != 0 ? &*found : nullptr;
}

/// Throws Error unless the text is a port or a part of one.
Glue::Target Glue::target_of(std::string_view text) const {
    std::string packed(text);
    std::erase(packed, ' ');
    Target target{.is_inverted = packed.starts_with('!') || packed.starts_with('~')};
    packed.erase(0, target.is_inverted ? 1 : 0);
    const std::string name = packed.substr(0, packed.find_first_of(".["));
    const std::string rest = packed.substr(name.size());
    target.port = port_named(name);
    if (target.port == nullptr) {
        std::vector<std::string_view> inputs;
        for (const TopPort& port : outline_.ports) {
            if (port.direction == "input") {
                inputs.emplace_back(port.name);
            }
        }
        throw Error(is_verilog_name(name)
                        ? fmt::format("{} has no input {}; the nearest is '{}'", design_.top,
                                      in_quotes(name), nearest(name, inputs))
                        : "oddcore drives this, so it must be an input of the top, a part of one "
                          "or a list of them, and ~ may invert each");
    }
    if (rest.empty() || target.port->parts.contains(rest)) {
        target.part = rest.empty() ? PortPart{0, target.port->bits} : target.port->parts.at(rest);
    } else if (const std::optional<PortPart> slice = slice_of(*target.port, rest)) {
        target.part = *slice;
    } else {
        std::vector<std::string_view> parts;
        for (const auto& [path, part] : target.port->parts) {
            parts.emplace_back(path);
        }
        throw Error(
            fmt::format("{} has no part {}{}", name, in_quotes(rest), did_you_mean(rest, parts)));
    }
    return target;
}

unsigned Glue::width_of(const Entry& entry) {
    try {
        return target_of(ProjectFile::items(entry).at(0).value.Scalar()).part.bits;
    } catch (const std::exception&) {
        return 0;
    }
}

/// The user's names are those within the top, which the glue reaches through its instance.
std::string Glue::name_in_glue(std::string_view name, bool starts_path, bool has_member) {
    if (!names_.contains(name)) {
        throw Error(fmt::format("{} has no signal {}; the nearest name is '{}'", design_.top,
                                in_quotes(name), nearest(name, {names_.begin(), names_.end()})));
    }
    if (const TopPort* port = port_named(name); starts_path && port != nullptr && port->range) {
        return wire_of(*port);
    }
    design_.reaches_inside = true;
    if (!starts_path) {
        return std::string(name);
    }
    return name == design_.top && has_member ? "core" : "core." + std::string(name);
}

std::string Glue::expression_of(std::string_view text, bool has_index) {
    const std::vector<VerilogToken> tokens = verilog_tokens(text);
    require_one_expression(tokens);
    std::string result;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const std::string_view word = tokens[i].text;
        const std::string_view before = i > 0 ? tokens[i - 1].text : "";
        const std::string_view after = i + 1 < tokens.size() ? tokens[i + 1].text : "";
        result += i > 0 && before.data() + before.size() != word.data() ? " " : "";
        const bool starts_path = before != "." && before != "::" && after != "::";
        if (tokens[i].kind != VerilogToken::Kind::name || word == "inside") {
            result += word;
        } else if (starts_path && has_index && word == "index") {
            result += Binding::index_pin;
        } else {
            result += name_in_glue(word, starts_path, after == ".");
        }
    }
    return result;
}

void Glue::assign(const std::string& pin, unsigned bits, const Entry& entry, bool has_index) {
    binding_.add_pin(pin, bits);
    try {
        if (const std::optional<std::string> text = file_.text(entry)) {
            // Either way the expression has its own width, and not the pin's.
            lines_.push_back(
                {fmt::format("assign {} = {}( {} );", pin, bits == 1 ? "|" : "$unsigned",
                             expression_of(*text, has_index)),
                 file_.place_of(entry)});
        }
    } catch (const Error& error) {
        file_.report(entry, error.what());
    }
}

void Glue::observe(const std::string& pin, unsigned bits, const Entry& entry) {
    assign(pin, bits, entry, false);
}

void Glue::observe_array(const std::string& pin, unsigned bits, const Entry& entry) {
    binding_.add_pin(Binding::index_pin, 32);
    assign(pin, bits, entry, true);
}

void Glue::connect(std::string_view target, const std::string& value, const Entry& entry) {
    const auto [port, part, is_inverted] = target_of(target);
    if (port->direction != "input") {
        throw Error(fmt::format("oddcore drives this, but {} is an {} of {}", port->name,
                                port->direction, design_.top));
    }
    auto& pieces = pieces_[port->name];
    for (const auto& [first, piece] : pieces) {
        if (first < part.first + part.bits && part.first < first + piece.first) {
            throw Error(fmt::format("{} is driven twice", in_quotes(target)));
        }
    }
    const std::string wire = fmt::format("piece{}", lines_.size());
    pieces[part.first] = {part.bits, wire};
    lines_.push_back({fmt::format("wire [{}:0] {} = {}( {} );", part.bits - 1, wire,
                                  is_inverted ? "~" : "", value),
                      file_.place_of(entry)});
}

void Glue::drive(const std::string& pin, unsigned bits, const Entry& entry) {
    binding_.add_pin(pin, bits);
    for (const Entry& item : ProjectFile::items(entry)) {
        try {
            if (const std::optional<std::string> text = file_.text(item)) {
                connect(*text, pin, item);
            }
        } catch (const Error& error) {
            file_.report(item, error.what());
        }
    }
}

void Glue::tie(const Entry& entry) {
    try {
        if (const std::optional<std::string> text = file_.text(entry)) {
            connect(entry.name(), expression_of(*text, false), entry);
        }
    } catch (const Error& error) {
        file_.report(entry, error.what());
    }
}

std::string Glue::value_of_input(const TopPort& port, const MessageSink& tell) const {
    const auto pieces = pieces_.find(port.name);
    if (pieces == pieces_.end()) {
        tell({Severity::warning, fmt::format("nothing drives the input {0}, so it is tied low; "
                                             "'tie: {{{0}: 0}}' in {1} says that this is meant",
                                             port.name, file_.path().string())});
        return "0";
    }
    std::string rows;
    unsigned next = 0;
    unsigned driven = 0;
    for (const auto& [first, piece] : pieces->second) {
        const std::string gap = first > next ? fmt::format(", {}'d0", first - next) : "";
        rows.insert(0, ", " + piece.second + gap);
        next = first + piece.first;
        driven += piece.first;
    }
    if (driven < port.bits) {
        std::vector<std::string> open;
        for (const auto& [path, part] : port.parts) {
            const auto after = pieces->second.lower_bound(part.first + part.bits);
            if (after == pieces->second.begin() ||
                std::prev(after)->first + std::prev(after)->second.first <= part.first) {
                open.push_back(port.name + path);
            }
        }
        tell({Severity::warning,
              fmt::format(
                  "nothing drives {}, which is tied low; 'tie' in {} can say that this is meant",
                  open.empty() ? "the rest of the input " + port.name
                               : fmt::to_string(fmt::join(open, ", ")),
                  file_.path().string())});
    }
    return "{" + rows.substr(2) + "}";
}

Design Glue::finish(const MessageSink& tell) {
    std::vector<std::string> pins;
    for (const Port& pin : binding_.ports()) {
        pins.push_back(fmt::format("{} wire [{}:0] {}", pin.is_input() ? "input" : "output",
                                   pin.bits - 1, pin.name));
    }
    std::string text = fmt::format("// verilator lint_off WIDTH\n// verilator lint_off LITENDIAN\n"
                                   "module oddcore_glue (\n{});\n",
                                   fmt::join(pins, ",\n"));
    std::vector<std::string> connections;
    std::string inputs;
    for (const TopPort& port : outline_.ports) {
        connections.push_back(
            fmt::format(".\\{} ({})", port.name, port.bits != 0 ? wire_of(port) : ""));
        if (port.bits != 0) {
            const auto [left, right] = port.range.value_or(std::pair(int(port.bits) - 1, 0));
            text += fmt::format("wire [{}:{}] {};\n", left, right, wire_of(port));
        }
        if (port.bits != 0 && port.direction == "input") {
            inputs += fmt::format("assign {} = {};\n", wire_of(port), value_of_input(port, tell));
        }
    }
    std::vector<std::string> overrides;
    for (const auto& [name, value] : std::exchange(design_.parameters, {})) {
        overrides.push_back(fmt::format(".{}({})", name, value));
    }
    text += fmt::format("{} {} core (\n{});\n", design_.top,
                        overrides.empty() ? "" : fmt::format("#({})", fmt::join(overrides, ", ")),
                        fmt::join(connections, ",\n"));
    for (const Line& line : lines_) {
        design_.glue_places[std::ranges::count(text, '\n') + 1] = line.place;
        text += line.text + "\n";
    }
    design_.order = design_.compiled_files();
    design_.order.emplace_back(Design::glue_file);
    design_.files.push_back({std::string(Design::glue_file), text + inputs + "endmodule\n"});
    design_.bound_top = std::exchange(design_.top, "oddcore_glue");
    return std::move(design_);
}

} // namespace oddcore
