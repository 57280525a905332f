#include "oddcore/tools/drum/profile/page_parts.hpp"

namespace oddcore::drum::page {

const std::string_view body = R"html(
<header>
  <div><h1 id="program"></h1><p id="machine"></p></div>
  <dl id="totals"></dl>
</header>
<div id="shares"></div>
<div id="legend"></div>
<noscript>This page needs JavaScript.</noscript>
<main>
  <section id="source-part">
    <h2>Source <small>Click a line to find its words.</small>
      <select id="order" aria-label="Order of the lines">
        <option value="source">In source order</option>
        <option value="worst">Worst first</option>
      </select></h2>
    <div id="scroller"><table>
      <thead><tr><th>Line<th>Runs<th>Word times<th>Share<th>Phases<th>Missed<th></thead>
      <tbody id="source"></tbody>
    </table></div>
  </section>
  <section>
    <h2>Drum <small>Tracks down, sectors across</small>
      <span id="scale"><span id="coldest"></span><i></i><span id="hottest"></span>(log)</span>
      <select id="heat" aria-label="What the heat shows">
        <option value="waited_for">Wait for the word</option>
        <option value="word_times">Time of its instruction</option>
        <option value="executions">Executions</option>
        <option value="missed">Times just missed</option>
      </select></h2>
    <svg id="map" role="img" aria-label="The drum's words by heat"></svg>
  </section>
  <section>
    <h2>Waits for the drum <small>By their length in word times</small>
      <select id="weight" aria-label="What the bars show">
        <option value="searches">Searches</option>
        <option value="time">Word times lost</option>
      </select></h2>
    <svg id="histogram" role="img" aria-label="A histogram of waits"></svg>
  </section>
  <section id="timeline-part">
    <h2>Rotation <small><span id="view"></span> <span id="kept"></span>
      Dots are words read or written on the drum. Scroll to zoom, drag to pan.</small>
      <button id="zoom-in" aria-label="Zoom in">+</button>
      <button id="zoom-out" aria-label="Zoom out">−</button>
      <button id="zoom-all">All</button></h2>
    <svg id="timeline" tabindex="0" role="img" aria-label="Each instruction's phases"></svg>
  </section>
</main>
<div id="tip" hidden></div>
)html";

} // namespace oddcore::drum::page
