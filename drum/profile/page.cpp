#include "oddcore/tools/drum/profile/page_parts.hpp"
#include "oddcore/tools/drum/profile/reports.hpp"
#include "oddcore/tools/drum/study.hpp"

#include <fmt/format.h>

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
    return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}: drum profile</title>
<style>{}</style>
</head>
<body>{}
<script type="application/json" id="data">{}</script>
<script>{}{}{}{}</script>
</body>
</html>
)",
                       markup_text(findings.program), page::style, page::body, embedded(data),
                       page::shared_script, page::source_script, page::charts_script,
                       page::timeline_script);
}

} // namespace oddcore::drum
