#include "oddcore/toolchain/outline.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/output_files.hpp"
#include "oddcore/support/words.hpp"
#include "oddcore/toolchain/known_tools.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <map>

#include <pugixml.hpp>

namespace oddcore {
namespace {

constexpr const char* xml_answer = "outline/design.xml";
constexpr const char* json_answer = "outline/design.json";

/// A data type, in what the two formats have in common.
struct DataType {
    std::string kind;   ///< In small letters, as in `packarraydtype`.
    unsigned count = 1; ///< Of its bits, or of an array's elements.
    std::vector<std::string>
        parts; ///< The identities of its members, or of the type it is made of.
    std::vector<std::string> members; ///< Their names.
    int left = 0;
    int right = 0;
};

/// From a constant such as 32'sh1f.
std::optional<std::uint64_t> number_in(std::string_view constant) {
    const std::size_t base = constant.find('h');
    return constant.find('\'') < base && base != std::string_view::npos
               ? parse_digits(constant.substr(base + 1), 16)
               : std::nullopt;
}

struct RawOutline {
    std::vector<std::pair<TopPort, std::string>> ports; ///< Each with the identity of its type.
    std::map<std::string, DataType> types;
    std::vector<std::filesystem::path> files;
    std::map<std::string, std::uint64_t> parameters;

    void add_parameter(const std::string& name, std::string_view constant) {
        if (const std::optional<std::uint64_t> value = number_in(constant)) {
            parameters[name] = *value;
        }
    }

    /// Lists what lies within a value of that type, whose lowest bit is the port's `first`.
    void add_parts(const std::string& identity, const std::string& path, unsigned first,
                   TopPort& port) const {
        constexpr std::size_t most_parts = 4096;
        const DataType& type = types.at(identity);
        const auto add = [&](const std::string& part, const std::string& name, unsigned at) {
            port.parts[path + name] = {at, bits_of(part)};
            add_parts(part, path + name, at, port);
        };
        if (!type.members.empty()) {
            for (std::size_t i = type.parts.size(); i-- > 0;) {
                add(type.parts[i], "." + type.members.at(i), first);
                first += type.kind == "uniondtype" ? 0 : bits_of(type.parts[i]);
            }
        } else if (type.kind == "packarraydtype") {
            for (unsigned row = 0; row < type.count && port.parts.size() < most_parts; ++row) {
                const int index =
                    type.right + static_cast<int>(row) * (type.left < type.right ? -1 : 1);
                add(type.parts.at(0), fmt::format("[{}]", index),
                    first + row * bits_of(type.parts[0]));
            }
        } else if (!type.parts.empty()) {
            add_parts(type.parts[0], path, first, port);
        } else if (path.empty()) {
            port.range = {type.left, type.right};
        }
    }

    unsigned bits_of(const std::string& identity) const {
        const DataType& type = types.at(identity);
        unsigned bits = type.kind == "basicdtype" ? 1 : 0;
        for (const std::string& part : type.parts) {
            bits = type.kind == "uniondtype" ? std::max(bits, bits_of(part)) : bits + bits_of(part);
        }
        return type.kind == "unpackarraydtype" ? 0 : bits * type.count;
    }
};

std::string in_small_letters(std::string text) {
    std::ranges::transform(text, text.begin(), [](unsigned char c) { return std::tolower(c); });
    return text;
}

unsigned length_between(int left, int right) {
    return static_cast<unsigned>(std::abs(left - right)) + 1;
}

bool holds_bits(std::string_view keyword) {
    return keyword != "real" && keyword != "string" && keyword != "chandle" && keyword != "event";
}

int value_of(const pugi::xml_node& constant) {
    return static_cast<int>(number_in(constant.attribute("name").value()).value_or(0));
}

void add_xml_types(const pugi::xml_node& parent, RawOutline& outline) {
    for (const pugi::xml_node& node : parent.children()) {
        DataType type{node.name()};
        const pugi::xml_node range = node.child("range");
        type.left = range.empty() ? node.attribute("left").as_int() : value_of(range.first_child());
        type.right =
            range.empty() ? node.attribute("right").as_int() : value_of(range.last_child());
        type.count = type.kind != "basicdtype" || holds_bits(node.attribute("name").value())
                         ? length_between(type.left, type.right)
                         : 0;
        if (const pugi::xml_attribute base = node.attribute("sub_dtype_id"); !base.empty()) {
            type.parts.emplace_back(base.value());
        }
        for (const pugi::xml_node& member : node.children("memberdtype")) {
            type.parts.emplace_back(member.attribute("sub_dtype_id").value());
            type.members.emplace_back(member.attribute("name").value());
        }
        outline.types[node.attribute("id").value()] = std::move(type);
    }
}

RawOutline read_xml(const std::filesystem::path& file) {
    pugi::xml_document document;
    if (const pugi::xml_parse_result result = document.load_file(file.c_str()); !result) {
        throw std::invalid_argument(result.description());
    }
    RawOutline outline;
    const pugi::xml_node netlist = document.first_element_by_path("verilator_xml/netlist");
    for (const pugi::xml_node& node :
         netlist.find_child_by_attribute("module", "topModule", "1").children("var")) {
        if (!node.attribute("dir").empty()) {
            outline.ports.emplace_back(TopPort{node.attribute("name").value(),
                                               node.attribute("origName").value(),
                                               node.attribute("dir").value()},
                                       node.attribute("dtype_id").value());
        } else if (!node.attribute("param").empty() || !node.attribute("localparam").empty()) {
            outline.add_parameter(node.attribute("name").value(),
                                  node.child("const").attribute("name").value());
        }
    }
    add_xml_types(netlist.child("typetable"), outline);
    for (const pugi::xml_node& node : netlist.parent().child("files").children("file")) {
        outline.files.emplace_back(node.attribute("filename").value());
    }
    return outline;
}

DataType json_type(const nlohmann::json& node) {
    DataType type{in_small_letters(node.at("type"))};
    const std::string range = node.value("range", node.value("declRange", ""));
    std::sscanf(&range[range.starts_with('[') ? 1 : 0], "%d:%d", &type.left, &type.right);
    type.count = holds_bits(node.value("keyword", "")) ? length_between(type.left, type.right) : 0;
    if (const std::string base = node.value("refDTypep", "UNLINKED"); base != "UNLINKED") {
        type.parts.push_back(base);
    }
    for (const nlohmann::json& member : node.value("membersp", nlohmann::json::array())) {
        type.parts.push_back(member.at("dtypep"));
        type.members.push_back(member.at("name"));
    }
    return type;
}

RawOutline read_json(const std::filesystem::path& file, const std::string& top) {
    using nlohmann::json;
    constexpr int depth_of_statements = 4;
    // A netlist's logic would take gigabytes, so of the statements only ports, parameters and types
    // are kept.
    const auto is_wanted = [](int depth, json::parse_event_t event, json& node) {
        return event != json::parse_event_t::object_end || depth != depth_of_statements ||
               node.value("direction", "NONE") != "NONE" || node.value("isParam", false) ||
               node.value("type", "").ends_with("DTYPE");
    };
    const json netlist = json::parse(std::ifstream(file), is_wanted);
    RawOutline outline;
    for (const json& module : netlist.at("modulesp")) {
        for (const json& node : module.at("name") == top ? module.at("stmtsp") : json::array()) {
            if (node.value("isParam", false)) {
                for (const json& value : node.value("valuep", json::array())) {
                    outline.add_parameter(node.at("name"), value.value("name", ""));
                }
            } else if (node.at("type") == "VAR") {
                outline.ports.emplace_back(TopPort{node.at("name"), node.at("origName"),
                                                   in_small_letters(node.at("direction"))},
                                           node.at("dtypep"));
            }
        }
    }
    for (const json& table : netlist.at("miscsp")) {
        for (const json& node : table.value("typesp", json::array())) {
            outline.types[node.at("addr")] = json_type(node);
        }
    }
    const json notes = json::parse(std::ifstream(file.parent_path() / "notes"));
    for (const json& entry : notes.at("files")) {
        outline.files.emplace_back(entry.at("filename").get<std::string>());
    }
    return outline;
}

} // namespace

ToolResult write_outline(std::vector<std::string> arguments, const std::filesystem::path& folder) {
    arguments.insert(arguments.end(), {"--Mdir", "outline"});
    // The early JSON leaves out the types of a struct's members, and XML is gone from 5.046 on.
    if (compare_versions(installed(verilator_tool).version, "5.044") < 0) {
        arguments.insert(arguments.end(), {"--xml-only", "--xml-output", xml_answer});
    } else {
        arguments.insert(arguments.end(), {"--json-only", "--json-only-output", json_answer,
                                           "--json-only-meta-output", "outline/notes"});
    }
    make_folder(folder / "outline");
    return run_tool(verilator_tool, arguments, folder);
}

Outline read_outline(const std::string& top, const std::filesystem::path& folder) {
    try {
        const RawOutline raw = std::filesystem::exists(folder / xml_answer)
                                   ? read_xml(folder / xml_answer)
                                   : read_json(folder / json_answer, top);
        Outline outline{{}, raw.files, raw.parameters};
        for (const auto& [found, type] : raw.ports) {
            TopPort& port = outline.ports.emplace_back(found);
            port.bits = raw.bits_of(type);
            if (port.bits != 0) {
                raw.add_parts(type, "", 0, port);
            }
        }
        if (outline.files.empty()) {
            throw std::invalid_argument("it names no file");
        }
        return outline;
    } catch (const std::exception& failure) {
        throw Error(fmt::format("cannot understand how Verilator {} describes {} ({}); 'oddcore "
                                "doctor' names the versions that are known to work",
                                installed(verilator_tool).version, top, failure.what()));
    }
}

Outline outline_of(std::vector<std::string> arguments, const std::string& top,
                   const std::filesystem::path& folder) {
    if (const ToolResult result = write_outline(std::move(arguments), folder); !result.succeeded) {
        throw ToolError("verilator failed", result.ending());
    }
    return read_outline(top, folder);
}

} // namespace oddcore
