#include "oddcore/drum/profile/reports.hpp"

#include <nlohmann/json.hpp>

namespace oddcore::drum {
namespace {

using Json = nlohmann::ordered_json;

Json with_figures(Json json, const Figures& figures) {
    for (const auto& [name, value] : figures.named()) {
        json[std::string(name)] = value;
    }
    return json;
}

Json lines_json(const std::vector<ProfileLine>& lines, Listed listed) {
    Json list = Json::array();
    for (const ProfileLine& line : lines) {
        if (listed == Listed::all_lines || line.figures.executions != 0) {
            const bool has_source = !line.file.empty();
            list.push_back(with_figures({{"file", has_source ? Json(line.file) : Json()},
                                         {"line", has_source ? Json(line.number) : Json()},
                                         {"addresses", line.addresses},
                                         {"text", line.text}},
                                        line.figures));
        }
    }
    return list;
}

Json words_json(const Profile& profile) {
    Json list = Json::array();
    for (unsigned address = 0; address < odra::memory_words; ++address) {
        const Cell& cell = profile.cells[address];
        if (cell.is_used()) {
            const unsigned sector = address * profile.hardware.interleave % odra::track_words;
            list.push_back(
                with_figures({{"address", address},
                              {"track", address / odra::track_words},
                              {"sector", profile.is_on_ferrite(address) ? Json() : Json(sector)},
                              {"operand_uses", cell.operand_uses},
                              {"waited_for", cell.waited_for},
                              {"missed", cell.missed}},
                             cell.figures));
        }
    }
    return list;
}

} // namespace

Json profile_json(const Findings& findings, Listed listed) {
    const Profile& profile = findings.profile;
    Json total = with_figures(Json::object(), profile.total);
    total["drum_wait"] = profile.total.drum_wait();
    total["missed_wait"] = profile.missed_wait();
    total["seconds"] = profile.hardware.seconds(profile.total.word_times());
    return {{"program", findings.program},
            {"stop", findings.stop},
            {"ferrite", profile.hardware.ferrite},
            {"rpm", profile.hardware.rpm},
            {"interleave", profile.hardware.interleave},
            {"missed_sectors", missed_sectors},
            {"total", total},
            {"lines", lines_json(findings.lines, listed)},
            {"words", words_json(profile)},
            {"instruction_waits", profile.instruction_waits},
            {"operand_waits", profile.operand_waits}};
}

} // namespace oddcore::drum
