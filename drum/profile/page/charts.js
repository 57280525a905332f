const MAP = {left: 24, top: 14, cell: 5, height: 310};
const heatColour = heat => `hsl(${52 - 66 * heat} 92% ${70 - 42 * heat}%)`;
const wordAt = new Map(data.words.map(word => [word.address, word]));
const usedTracks = new Set(data.words.map(word => word.track));

// Most programs use few tracks, so those get the room.
const usedHeight = Math.min(26, (MAP.height - 2 * (TRACKS - usedTracks.size)) / usedTracks.size);
const idleHeight = (MAP.height - usedHeight * usedTracks.size) / (TRACKS - usedTracks.size);
const trackTops = [MAP.top];
for (let track = 0; track < TRACKS; ++track) {
  trackTops.push(trackTops[track] + (usedTracks.has(track) ? usedHeight : idleHeight));
}

// Ferrite has no sectors, so its words stand in the order of their addresses.
const boxOf = (word, margin) => ({
  x: MAP.left + MAP.cell * (word.sector ?? word.address % SECTORS) - margin,
  y: trackTops[word.track] - margin,
  width: MAP.cell + 2 * margin,
  height: usedHeight + 2 * margin,
});

function drawTracks(svg) {
  const {left, top, cell, height} = MAP, width = SECTORS * cell;
  let labelled = -Infinity;
  for (let track = 0; track < TRACKS; ++track) {
    const y = trackTops[track], size = trackTops[track + 1] - y, middle = y + size / 2;
    add(svg, 'rect', {x: left, y, width, height: size - 0.5,
      fill: onFerrite(track * SECTORS) ? '#d9efe7' : '#f3f5f8'});
    const usedIsNear = [1, 2, 3].some(ahead => usedTracks.has(track + ahead));
    if ((usedTracks.has(track) || (track % 8 === 0 && !usedIsNear)) && middle - labelled > 10) {
      add(svg, 'text', {x: left - 6, y: middle + 3, 'text-anchor': 'end'}, track);
      labelled = middle;
    }
  }
  for (let sector = 0; sector < SECTORS; sector += 16) {
    add(svg, 'path', {d: `M${left + sector * cell} ${top}v${height}`, class: 'grid'});
    add(svg, 'text', {x: left + sector * cell, y: top - 5}, sector);
  }
  add(svg, 'text', {x: left, y: top + height + 11},
    'Tracks in use are taller. Grey words were used, but count 0 here.' +
    (data.ferrite ? ' The green tracks are ferrite, by address.' : ''));
}

function drawMap() {
  const svg = $('map'), key = $('heat').value;
  svg.replaceChildren();
  svg.setAttribute('viewBox', `0 0 668 ${MAP.top + MAP.height + 14}`);
  drawTracks(svg);
  const values = data.words.map(word => word[key]).filter(Boolean);
  const hottest = largest(values), coldest = Math.min(hottest, ...values);
  $('coldest').textContent = number(coldest);
  $('hottest').textContent = number(hottest);
  for (const word of data.words) {
    const heat = hottest > coldest ? Math.log(word[key] / coldest) / Math.log(hottest / coldest) : 1;
    add(svg, 'rect', {...boxOf(word, -0.25), fill: word[key] ? heatColour(heat) : '#b4bfcd',
      class: 'cell', 'data-address': word.address});
  }
  add(svg, 'g', {id: 'rings'});
  showPickedCells();
}

function showPickedCells() {
  $('rings').replaceChildren();
  for (const address of picked?.addresses ?? []) {
    add($('rings'), 'rect',
      {...boxOf(wordAt.get(address), 1.5), rx: 2, class: 'ring', 'data-ring': address});
  }
}

const wordUnder = event => wordAt.get(Number(event.target.dataset.address));
explain($('map'), event => {
  const word = wordUnder(event);
  return word && [
    heading(lineAt.get(word.address)),
    `Address ${octal(word.address)}, track ${word.track}, ` +
      (word.sector === null ? 'ferrite' : `sector ${word.sector}`),
    `Executions: ${number(word.executions)}, in ${number(word.word_times)} word times`,
    `Uses as an operand: ${number(word.operand_uses)}`,
    `Word times waited for it: ${number(word.waited_for)} (${share(word.waited_for)})`,
    `Just missed: ${number(word.missed)}`,
  ];
});
$('map').onclick = event => pick(lineAt.get(wordUnder(event)?.address) ?? null);
$('heat').onchange = drawMap;
$('scale').querySelector('i').style.background =
  `linear-gradient(90deg, ${[0, 0.25, 0.5, 0.75, 1].map(heatColour)})`;
onPick.push(showPickedCells);
drawMap();

function drawHistogram() {
  const svg = $('histogram'), left = 40, top = 14, height = 80, step = 4.85;
  const bottom = top + height, byTime = $('weight').value === 'time';
  const bars = data.instruction_waits.map((count, wait) =>
    [count, data.operand_waits[wait]].map(searches => searches * (byTime ? wait : 1)));
  const tallest = largest(bars.map(([instructions, operands]) => instructions + operands));
  svg.replaceChildren();
  svg.setAttribute('viewBox', `0 0 668 ${bottom + 15}`);
  const missedFrom = left + (SECTORS - data.missed_sectors) * step;
  add(svg, 'rect', {x: missedFrom, y: 0, width: data.missed_sectors * step, height: bottom,
    class: 'miss', opacity: 0.15});
  add(svg, 'text', {x: missedFrom - 4, y: 9, 'text-anchor': 'end', class: 'warning'},
    'Just missed');
  for (const [value, y] of [[0, bottom], [tallest, top]]) {
    add(svg, 'path', {d: `M${left} ${y}h${SECTORS * step}`, class: 'grid'});
    add(svg, 'text', {x: left - 4, y: y + 3, 'text-anchor': 'end'},
      value.toLocaleString('en', {notation: 'compact'}));
  }
  bars.forEach((parts, wait) => {
    const x = left + wait * step;
    let y = bottom;
    parts.forEach((value, kind) => {
      if (!value) return;
      const size = Math.max(0.5, height * value / tallest);
      y -= size;
      add(svg, 'rect', {x, y, width: step - 0.8, height: size, fill: PHASES[2 * kind].colour,
        class: 'wait'});
    });
    add(svg, 'rect', {x, y: 0, width: step, height: bottom, class: 'column', 'data-wait': wait});
    if (wait % 16 === 0 || wait === SECTORS - 1) {
      add(svg, 'text', {x: x + step / 2, y: bottom + 12, 'text-anchor': 'middle'}, wait);
    }
  });
}

explain($('histogram'), event => {
  const wait = event.target.dataset.wait;
  if (wait === undefined) return null;
  const instructions = data.instruction_waits[wait], operands = data.operand_waits[wait];
  const lost = wait * (instructions + operands);
  return [`Waits of ${wait}`, `For instructions: ${number(instructions)}`,
    `For operands: ${number(operands)}`, `Word times lost: ${number(lost)} (${share(lost)})`];
});
$('weight').onchange = drawHistogram;
drawHistogram();
