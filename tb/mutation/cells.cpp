#include "oddcore/mutation/cells.hpp"

#include <nlohmann/json.hpp>

#include <cstdio>
#include <sstream>

namespace oddcore::mutation {
namespace {

Bits bits_of(const nlohmann::json& list) {
    Bits bits;
    for (const nlohmann::json& bit : list) {
        bits.push_back(bit.is_number() ? bit.get<std::size_t>() : bit == "1" ? 1 : 0);
    }
    return bits;
}

/// The narrowest of spans such as `./alu.v:62.5-94.8|./alu.v:62.9-62.19`.
Place narrowest_place(const std::string& spans) {
    Place best;
    std::size_t fewest_lines = SIZE_MAX;
    std::istringstream list(spans);
    for (std::string span; std::getline(list, span, '|');) {
        const std::size_t colon = span.rfind(':');
        const std::size_t start = span.starts_with("./") ? 2 : 0;
        Place place{span.substr(start, colon - start)};
        std::size_t last = 0;
        if (colon != std::string::npos &&
            std::sscanf(&span[colon], ":%zu.%zu-%zu", &place.line, &place.column, &last) == 3 &&
            place.line != 0 && last - place.line < fewest_lines) {
            fewest_lines = last - place.line;
            best = std::move(place);
        }
    }
    return best;
}

/// From a name such as `$flatten\fetcher.\address_adder.$add$…`.
std::string instance_of(const std::string& name) {
    constexpr std::string_view mark = "$flatten";
    if (!name.starts_with(mark)) {
        return "";
    }
    std::string path = name.substr(mark.size(), name.find(".$") + 1 - mark.size());
    std::erase(path, '\\');
    return path;
}

bool follows_clock(const nlohmann::json& cell, const Bits& clock) {
    const std::string type = cell.at("type");
    if (type == "$dff" || type == "$memwr_v2") {
        return bits_of(cell.at("connections").at("CLK")) == clock &&
               cell.at("parameters").at("CLK_POLARITY").get<std::string>().ends_with('1');
    }
    return type.starts_with('$') && !cell.at("connections").contains("Q");
}

} // namespace

FlatCore::FlatCore(const std::string& json, const std::string& top) {
    const nlohmann::json all = nlohmann::json::parse(json);
    const nlohmann::json& module = all.at("modules").at(top);
    for (const auto& [name, wire] : module.at("netnames").items()) {
        if (name.find('$') == std::string::npos) {
            wires_[name] = bits_of(wire.at("bits"));
        }
    }
    for (const auto& [name, port] : module.at("ports").items()) {
        pins_.push_back({name, port.at("direction") == "input", port.at("bits").size()});
        for (const std::size_t bit : bits_of(port.at("bits"))) {
            nets_[bit].is_pin = true;
        }
    }
    for (const auto& [name, entry] : module.at("cells").items()) {
        Cell& cell = cells_[name] = {name, entry.at("type"), instance_of(name),
                                     narrowest_place(entry.at("attributes").value("src", ""))};
        for (const auto& [port, bits] : entry.at("connections").items()) {
            cell.ports[port] = bits_of(bits);
            if (entry.contains("port_directions") && entry["port_directions"][port] == "output") {
                cell.output = port;
            }
        }
        has_one_clock_ = has_one_clock_ && follows_clock(entry, wires_["clk_i"]);
    }
    connect();
}

void FlatCore::connect() {
    for (const auto& [name, bits] : wires_) {
        for (std::size_t i = 0; i < bits.size(); ++i) {
            nets_[bits[i]].names.push_back({&name, &bits, i});
        }
    }
    for (const auto& [name, cell] : cells_) {
        for (const auto& [port, bits] : cell.ports) {
            for (const std::size_t bit : bits) {
                if (port == cell.output) {
                    nets_[bit].driver = &cell;
                } else {
                    nets_[bit].readers.push_back(&cell);
                }
            }
        }
    }
}

} // namespace oddcore::mutation
