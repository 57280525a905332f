#include "oddcore/tools/drum/profile/page_parts.hpp"

namespace oddcore::drum::page {

const std::string_view style = R"css(
:root { --ink: #1e2733; --dim: #626e7e; --rule: #dde2e9; --pick: #7b2ff2; --miss: #d11f3c; }
* { box-sizing: border-box; }
body { margin: 0; padding: 12px 16px; background: #f2f4f7; color: var(--ink);
  font: 13px/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
header { display: flex; flex-wrap: wrap; gap: 8px 24px; justify-content: space-between; }
h1 { margin: 0; font-size: 19px; overflow-wrap: anywhere; }
p, dl, dd { margin: 0; }
p, dt, small, th, #scale { color: var(--dim); font-weight: normal; font-size: 12px; }
#totals { display: flex; flex-wrap: wrap; gap: 4px 28px; }
dd { font-size: 18px; font-weight: 600; }
#shares, .bar { display: flex; height: 10px; }
#shares { margin-top: 8px; border-radius: 5px; overflow: hidden; }
#legend { display: flex; flex-wrap: wrap; gap: 2px 20px; margin: 6px 0 10px; }
#legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; }
main { display: grid; gap: 10px; grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); }
section { padding: 8px 10px; background: white; border: 1px solid var(--rule); border-radius: 6px; }
h2 { display: flex; gap: 8px; align-items: center; margin: 0 0 6px; font-size: 14px; }
h2 small { flex: 1; }
select, button { padding: 2px 8px; font: 12px system-ui, sans-serif; color: inherit;
  background: white; border: 1px solid #c3cad4; border-radius: 4px; }
#source-part { grid-row: span 2; display: flex; flex-direction: column; }
#timeline-part { grid-column: 1 / -1; }
#scroller { flex: 1 1 0; min-height: 320px; overflow: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0 5px; text-align: right; white-space: pre; }
thead th { position: sticky; top: 0; height: 18px; background: white; box-shadow: 0 1px var(--rule); }
td { font: 12px/17px ui-monospace, monospace; }
td:first-child, .idle { color: var(--dim); }
td:last-child { width: 100%; text-align: left; }
td.missed { color: var(--miss); }
.bar { width: 90px; }
.file th { position: sticky; top: 18px; padding: 3px 5px; background: #edf0f4; color: var(--ink);
  text-align: left; }
tr[data-line]:hover { background: #f2f4f7; cursor: pointer; }
tr[data-line].picked { background: #ece1ff; box-shadow: inset 3px 0 var(--pick); }
#scale { display: flex; gap: 4px; align-items: center; }
#scale i { width: 60px; height: 8px; }
svg { display: block; width: 100%; user-select: none; }
svg text { font-size: 10px; fill: var(--dim); pointer-events: none; }
svg .label { font-family: ui-monospace, monospace; fill: var(--ink); }
svg .warning, svg .miss { fill: var(--miss); }
.grid { fill: none; stroke: var(--rule); }
.revolution { fill: none; stroke: #8a95a5; stroke-dasharray: 2 3; }
.ring { fill: none; stroke: var(--pick); stroke-width: 2; pointer-events: none; }
.band { fill: var(--pick); opacity: .16; }
.cell { cursor: pointer; }
.cell:hover { stroke: var(--ink); }
.column { fill: transparent; }
.column:hover { fill: #0002; }
#timeline { height: 224px; cursor: grab; touch-action: pan-y; }
#tip { position: fixed; max-width: 460px; padding: 6px 10px; border-radius: 5px; overflow: hidden;
  background: var(--ink); color: white; font-size: 12px; white-space: pre; pointer-events: none; }
#tip::first-line { font-weight: 600; }
@media (max-width: 900px) { main { grid-template-columns: minmax(0, 1fr); } }
)css";

} // namespace oddcore::drum::page
