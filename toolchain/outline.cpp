#include "oddcore/toolchain/outline.hpp"

#include "oddcore/support/error.hpp"
#include "oddcore/support/output_files.hpp"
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

/// A data type, in what the two formats have in common.
struct DataType {
    std::string kind;   ///< In small letters, as in `packarraydtype`.
    unsigned count = 1; ///< Of its bits, or of an array's elements.
    std::vector<std::string>
        parts; ///< The identities of its members, or of the type it is made of.
};

struct RawOutline {
    std::vector<std::pair<TopPort, std::string>> ports; ///< Each with the identity of its type.
    std::map<std::string, DataType> types;
    std::vector<std::filesystem::path> files;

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

/// From a constant such as 32'sh1f.
int value_of(const pugi::xml_node& constant) {
    const std::string text = constant.attribute("name").value();
    return static_cast<int>(std::stoul(text.substr(text.find('h') + 1), nullptr, 16));
}

void add_xml_types(const pugi::xml_node& parent, RawOutline& outline) {
    for (const pugi::xml_node& node : parent.children()) {
        DataType type{node.name()};
        if (const pugi::xml_node range = node.child("range"); !range.empty()) {
            type.count =
                length_between(value_of(range.first_child()), value_of(range.last_child()));
        } else if (holds_bits(node.attribute("name").value())) {
            type.count =
                length_between(node.attribute("left").as_int(), node.attribute("right").as_int());
        } else if (type.kind == "basicdtype") {
            type.count = 0;
        }
        if (const pugi::xml_attribute base = node.attribute("sub_dtype_id"); !base.empty()) {
            type.parts.emplace_back(base.value());
        }
        for (const pugi::xml_node& member : node.children("memberdtype")) {
            type.parts.emplace_back(member.attribute("sub_dtype_id").value());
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
    int left = 0;
    int right = 0;
    std::sscanf(&range[range.starts_with('[') ? 1 : 0], "%d:%d", &left, &right);
    type.count = holds_bits(node.value("keyword", "")) ? length_between(left, right) : 0;
    if (const std::string base = node.value("refDTypep", "UNLINKED"); base != "UNLINKED") {
        type.parts.push_back(base);
    }
    for (const nlohmann::json& member : node.value("membersp", nlohmann::json::array())) {
        type.parts.push_back(member.at("dtypep"));
    }
    return type;
}

RawOutline read_json(const std::filesystem::path& file, const std::string& top) {
    using nlohmann::json;
    constexpr int depth_of_statements = 4;
    // A netlist's logic would take gigabytes, so of the statements only ports and types are kept.
    const auto is_wanted = [](int depth, json::parse_event_t event, json& node) {
        return event != json::parse_event_t::object_end || depth != depth_of_statements ||
               node.value("direction", "NONE") != "NONE" ||
               node.value("type", "").ends_with("DTYPE");
    };
    const json netlist = json::parse(std::ifstream(file), is_wanted);
    RawOutline outline;
    for (const json& module : netlist.at("modulesp")) {
        for (const json& node : module.at("name") == top ? module.at("stmtsp") : json::array()) {
            if (node.at("type") == "VAR") {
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

Outline outline_of(std::vector<std::string> arguments, const std::string& top,
                   const std::filesystem::path& folder) {
    const InstalledTool& verilator = installed(verilator_tool);
    const bool in_xml = compare_versions(verilator.version, "5.030") < 0;
    const std::string answer = "outline/design";
    arguments.insert(arguments.end(), {"--Mdir", "outline"});
    if (in_xml) {
        arguments.insert(arguments.end(), {"--xml-only", "--xml-output", answer});
    } else {
        arguments.insert(arguments.end(), {"--json-only", "--json-only-output", answer,
                                           "--json-only-meta-output", "outline/notes"});
    }
    make_folder(folder / "outline");
    run_tool_or_throw(verilator_tool, arguments, folder);

    try {
        const RawOutline raw = in_xml ? read_xml(folder / answer) : read_json(folder / answer, top);
        Outline outline{{}, raw.files};
        for (const auto& [port, type] : raw.ports) {
            outline.ports.push_back(port);
            outline.ports.back().bits = raw.bits_of(type);
        }
        if (outline.files.empty()) {
            throw std::invalid_argument("it names no file");
        }
        return outline;
    } catch (const std::exception& failure) {
        throw Error(fmt::format("cannot understand how Verilator {} describes {} ({}); 'oddcore "
                                "doctor' names the versions that are known to work",
                                verilator.version, top, failure.what()));
    }
}

} // namespace oddcore
