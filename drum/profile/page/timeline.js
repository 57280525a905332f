const timeline = $('timeline');
const PLOT = {left: 62, labels: 16, bars: 32, barHeight: 30, sectors: 72, bottom: 200, map: 216};
const NARROWEST = 16;

let duration = 0;
const steps = data.timeline.map(([address, operand, throughR, ...times], index) => {
  const start = duration;
  const ends = times.map(time => duration += time);
  return {index, address, operand, throughR, times, start, ends, line: lineAt.get(address)};
});
const view = {from: 0, span: NARROWEST};
const plotWidth = () => Math.max(1, timeline.clientWidth - PLOT.left);
const timeUnder = event => view.from +
  (event.clientX - timeline.getBoundingClientRect().left - PLOT.left) * view.span / plotWidth();

// The index of the last step that starts no later than this.
function indexAt(time) {
  let low = 0, high = steps.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (steps[middle].start <= time) low = middle; else high = middle;
  }
  return low;
}

// Visits the part of each phase that is in view.
function eachPhase(shown, visit) {
  for (const step of shown) {
    step.ends.forEach((end, phase) => {
      const from = Math.max(end - step.times[phase], view.from);
      const to = Math.min(end, view.from + view.span);
      if (from < to) visit(phase, from, to);
    });
  }
}

// Each column of pixels is divided as its time was, so no zoom hides a phase.
function drawBars(plot, shown, {width, scale}) {
  const columns = PHASES.map(() => new Float64Array(width + 1));
  eachPhase(shown, (phase, from, to) => {
    const left = (from - view.from) * scale, right = (to - view.from) * scale;
    for (let x = Math.floor(left); x < right; ++x) {
      columns[phase][x] += Math.min(right, x + 1) - Math.max(left, x);
    }
  });
  const tops = new Float64Array(width + 1).fill(PLOT.bars + PLOT.barHeight);
  PHASES.forEach(({colour}, phase) => {
    let d = '';
    columns[phase].forEach((part, x) => {
      if (part <= 0) return;
      const size = part * PLOT.barHeight;
      d += `M${PLOT.left + x + 0.5} ${tops[x].toFixed(2)}v-${size.toFixed(2)}`;
      tops[x] -= size;
    });
    add(plot, 'path', {d, stroke: colour, class: 'phase'});
  });
}

// The sector under the heads, as a ramp for each revolution.
function drawRamps(plot, shown, {x}) {
  const paths = PHASES.map(() => '');
  eachPhase(shown, (phase, from, to) => {
    while (from < to) {
      const turn = Math.floor(from / SECTORS) * SECTORS, end = Math.min(to, turn + SECTORS);
      paths[phase] += `M${x(from)} ${PLOT.bottom - from + turn}` +
        `L${x(end)} ${PLOT.bottom - end + turn}`;
      from = end;
    }
  });
  paths.forEach((d, phase) => add(plot, 'path', {d, stroke: PHASES[phase].colour,
    'stroke-width': view.span > 40 * SECTORS ? 1.5 : 3}));
}

// A dot on the sector of each word that was fetched or used.
function drawAccesses(plot, shown, {x, scale}) {
  const dots = new Map([PHASES[1].colour, PHASES[4].colour, 'var(--miss)'].map(c => [c, '']));
  const dot = (time, wait, usual) => {
    const colour = justMissed(wait) ? 'var(--miss)' : usual;
    dots.set(colour, dots.get(colour) + `M${x(time + 0.5)} ${PLOT.bottom - time % SECTORS - 0.5}h0`);
  };
  for (const {address, throughR, ends, times, operand} of shown) {
    if (!throughR && !onFerrite(address)) dot(ends[0], times[0] - 1, PHASES[1].colour);
    if (operand !== null && !onFerrite(operand)) dot(ends[2], times[2] - 1, PHASES[4].colour);
  }
  dots.forEach((d, stroke) => add(plot, 'path', {d, stroke, 'stroke-linecap': 'round',
    'stroke-width': scale * SECTORS > 30 ? 7 : 2.5}));
}

function drawLabels(plot, shown, {x}) {
  let bands = '', edge = 0;
  for (const step of shown) {
    const left = Math.max(x(step.start), PLOT.left), right = x(step.ends[4]), room = right - left;
    if (step.line === picked && right > edge) {
      const from = Math.max(left, edge);
      edge = Math.max(right, from + 1);
      bands += `M${from} ${PLOT.labels}H${edge}V${PLOT.bottom}H${from}z`;
    }
    if (room > 36) {
      const text = step.line.text.split(';')[0].trim().replace(/ +/g, ' ');
      add(plot, 'path', {d: `M${left} ${PLOT.labels + 3}V${PLOT.bars}`, stroke: '#8a95a5'});
      add(plot, 'text', {x: left + 3, y: PLOT.bars - 4, class: 'label'},
        ((step.throughR ? 'R: ' : '') + text).slice(0, (room - 5) / 6.1));
    }
  }
  plot.prepend(add(plot, 'path', {d: bands, class: 'band'}));
}

function drawAxes({x, width, scale}) {
  const every = 2 ** Math.max(0, Math.ceil(Math.log2(50 / (scale * SECTORS))));
  const end = view.from + view.span;
  for (let turn = Math.ceil(view.from / SECTORS / every) * every; turn * SECTORS < end;
       turn += every) {
    add(timeline, 'path', {d: `M${x(turn * SECTORS)} 2V${PLOT.bottom}`, class: 'revolution'});
    add(timeline, 'text', {x: x(turn * SECTORS) + 3, y: 10}, number(turn));
  }
  for (const [text, y] of [['Revolution', 10], ['Phases', PLOT.bars + 19],
    ['Sector 127', PLOT.sectors + 4], ['64', PLOT.bottom - 60], ['0', PLOT.bottom + 2],
    ['In view', PLOT.map + 5]]) {
    add(timeline, 'text', {x: PLOT.left - 6, y, 'text-anchor': 'end'}, text);
  }
  const whole = Math.max(duration, NARROWEST), track = {y: PLOT.map - 2, height: 6, rx: 3};
  add(timeline, 'rect', {...track, x: PLOT.left, width, fill: 'var(--rule)'});
  add(timeline, 'rect', {...track, x: PLOT.left + width * view.from / whole,
    width: Math.max(4, width * view.span / whole), fill: 'var(--dim)'});
}

function drawTimeline() {
  const width = plotWidth(), scale = width / view.span, end = view.from + view.span;
  const axis = {width, scale, x: time => +(PLOT.left + (time - view.from) * scale).toFixed(1)};
  const shown = steps.slice(indexAt(view.from), indexAt(end - 1e-6) + 1);
  timeline.replaceChildren();
  // An inner svg clips what lies outside the view.
  const plot = add(timeline, 'svg', {x: PLOT.left, width, height: PLOT.map,
    viewBox: `${PLOT.left} 0 ${width} ${PLOT.map}`});
  drawBars(plot, shown, axis);
  if (scale * SECTORS >= 6) drawRamps(plot, shown, axis);
  drawAccesses(plot, shown, axis);
  drawLabels(plot, shown, axis);
  drawAxes(axis);
  $('view').textContent = `Word times ${number(view.from)} to ${number(end)}.`;
}

const fitted = span => Math.max(NARROWEST, Math.min(span, duration));
function show(from, span) {
  view.span = fitted(span);
  view.from = Math.max(0, Math.min(from, duration - view.span));
  drawTimeline();
}

function zoom(factor, fixed = view.from + view.span / 2) {
  const span = fitted(view.span * factor);
  show(fixed - (fixed - view.from) * span / view.span, span);
}

function stepUnder(event) {
  const time = timeUnder(event);
  return time >= view.from && time < duration ? steps[indexAt(time)] : null;
}

let drag = null;
timeline.onpointerdown = event => {
  const onTrack = event.clientY - timeline.getBoundingClientRect().top > PLOT.bottom + 6;
  drag = {x: event.clientX, time: timeUnder(event), onTrack, moved: onTrack};
  timeline.setPointerCapture(event.pointerId);
  timeline.onpointermove(event);
};
timeline.onpointermove = event => {
  if (!drag) return;
  drag.moved ||= Math.abs(event.clientX - drag.x) > 3;
  const offset = timeUnder(event) - view.from;
  if (!drag.moved) return;
  show(drag.onTrack ? duration * offset / view.span - view.span / 2 : drag.time - offset, view.span);
};
timeline.onpointerup = event => {
  if (drag && !drag.moved) pick(stepUnder(event)?.line ?? null);
  drag = null;
};
timeline.onpointercancel = () => { drag = null; };
timeline.addEventListener('wheel', event => {
  event.preventDefault();
  zoom(Math.exp(event.deltaY * (event.deltaMode ? 0.06 : 0.002)), timeUnder(event));
  if (event.deltaX) show(view.from + event.deltaX * view.span / plotWidth(), view.span);
}, {passive: false});
timeline.onkeydown = event => {
  const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
  if (way) show(view.from + way * view.span / 4, view.span);
};
$('zoom-in').onclick = () => zoom(0.5);
$('zoom-out').onclick = () => zoom(2);
$('zoom-all').onclick = () => show(0, duration);
explain(timeline, event => {
  const step = !drag && stepUnder(event), time = Math.floor(timeUnder(event));
  return step ? [
    heading(step.line),
    `Step ${number(step.index + 1)} at ${octal(step.address)}` +
      (step.throughR ? ', through R' : '') +
      (step.operand === null ? '' : `, operand at ${octal(step.operand)}`),
    `Word time ${number(time)}, sector ${time % SECTORS}`,
    ...phaseDetails(step.times),
    ...justMissed(step.times[0] - 1) ? ['It just missed the instruction.'] : [],
    ...justMissed(step.times[2] - 1) ? ['It just missed the operand.'] : [],
  ] : null;
});

// Moves to the picked line's first run, unless one is in view.
function showPickedSteps() {
  const runs = steps.filter(step => step.line === picked);
  const inView = runs.some(step => step.ends[4] > view.from && step.start < view.from + view.span);
  show(runs.length && !inView ? runs[0].start - view.span / 3 : view.from, view.span);
}

function followFragment() {
  const given = (name, usual) => {
    const value = parseFloat(fragment().get(name));
    return Number.isFinite(value) ? value : usual;
  };
  show(0, 16 * SECTORS);
  pick(lineAt.get(parseInt(fragment().get('address'), 8)) ?? worstLines[0] ?? null);
  const from = given('from', view.from);
  show(from, given('to', from + view.span) - from);
}

if (steps.length < data.total.executions) {
  $('kept').textContent = `Only the first ${number(steps.length)} of ` +
    `${number(data.total.executions)} instructions are kept.`;
}
onPick.push(showPickedSteps);
addEventListener('resize', drawTimeline);
addEventListener('hashchange', followFragment);
followFragment();
