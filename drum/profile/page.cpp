#include "oddcore/drum/profile/page_files.hpp"
#include "oddcore/drum/profile/reports.hpp"
#include "oddcore/support/markup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace oddcore::drum {
namespace {

using Json = nlohmann::ordered_json;

Json timeline_json(const Profile& profile) {
    Json list = Json::array();
    for (const Step& step : profile.timeline) {
        const Figures& figures = step.figures;
        list.push_back({step.address, step.operand ? Json(*step.operand) : Json(),
                        step.through_r ? 1 : 0, figures.find_instruction, figures.fetch,
                        figures.find_operand, figures.device_wait, figures.execute});
    }
    return list;
}

/// Without a `<`, no text can end the script element or open a comment in it.
std::string embedded(const Json& json) {
    std::string text;
    for (const char character : json.dump()) {
        if (character == '<') {
            text += "\\u003c";
        } else {
            text += character;
        }
    }
    return text;
}

} // namespace

std::string profile_page(const Findings& findings) {
    Json data = profile_json(findings, Listed::all_lines);
    data["timeline"] = timeline_json(findings.profile);
    std::vector<std::string_view> scripts; // each uses what those before it declare
    for (const char* name : {"shared.js", "source.js", "charts.js", "timeline.js"}) {
        scripts.push_back(page_file(name));
    }
    return fmt::format(fmt::runtime(page_file("page.html")),
                       fmt::arg("program", markup_text(findings.program)),
                       fmt::arg("style", page_file("style.css")), fmt::arg("data", embedded(data)),
                       fmt::arg("script", fmt::join(scripts, "\n")));
}

} // namespace oddcore::drum
