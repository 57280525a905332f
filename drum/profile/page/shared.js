'use strict';
const $ = id => document.getElementById(id);
const data = JSON.parse($('data').textContent);
const SECTORS = 128, TRACKS = 64;
// In the order in which an instruction goes through them.
const PHASES = [
  {key: 'find_instruction', name: 'Find the instruction', colour: '#4c8fd6'},
  {key: 'fetch', name: 'Fetch', colour: '#17365d'},
  {key: 'find_operand', name: 'Find the operand', colour: '#f0a030'},
  {key: 'device_wait', name: 'Wait for a device', colour: '#aeb6c2'},
  {key: 'execute', name: 'Execute', colour: '#12946b'},
];

const number = value => Math.round(value).toLocaleString('en');
const share = part => (100 * part / (data.total.word_times || 1)).toFixed(1) + '%';
const octal = address => address.toString(8).padStart(5, '0');
const largest = values => values.reduce((a, b) => Math.max(a, b), 1);
const justMissed = wait => wait + data.missed_sectors >= SECTORS;
const onFerrite = address => data.ferrite && [61, 62].includes(Math.floor(address / SECTORS));
const fragment = () => new URLSearchParams(location.hash.slice(1));
const place = line =>
  line.file === null ? octal(line.addresses[0]) : `${line.file.split('/').pop()}:${line.line}`;
const heading = line => `${place(line)}  ${line.text.trim().replace(/ +/g, ' ')}`;
const phaseDetails = times =>
  PHASES.flatMap((phase, i) => times[i] ? [`${phase.name}: ${number(times[i])}`] : []);

const lineAt = new Map();
data.lines.forEach((line, index) => {
  line.index = index;
  line.addresses.forEach(address => lineAt.set(address, line));
});

// Text enters the page only through textContent.
function add(parent, tag, attributes = {}, text = '') {
  const node = document.createElementNS(parent.namespaceURI, tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.textContent = text;
  return parent.appendChild(node);
}

function addPhaseBar(parent, figures, whole) {
  for (const {key, colour} of PHASES) {
    add(parent, 'i', {style: `width:${100 * figures[key] / whole}%;background:${colour}`});
  }
}

// `describe` gives the lines of text for a pointer event, or nothing.
function explain(node, describe) {
  const tip = $('tip');
  node.addEventListener('pointermove', event => {
    const lines = describe(event);
    tip.hidden = !lines;
    tip.textContent = lines ? lines.join('\n') : '';
    const beside = (at, size, room) => Math.max(0, at + size + 24 < room ? at + 14 : at - size - 8);
    tip.style.left = beside(event.clientX, tip.offsetWidth, innerWidth) + 'px';
    tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight) + 'px';
  });
  node.addEventListener('pointerleave', () => { tip.hidden = true; });
}

let picked = null;
const onPick = [];
function pick(line) {
  picked = line;
  onPick.forEach(show => show());
}

function drawHeader() {
  const total = data.total;
  $('program').textContent = data.program;
  $('machine').textContent = `ODRA ${data.ferrite ? 1013 : 1003}, ${data.rpm} rpm, ` +
    `interleave ${data.interleave}. The run ended with: ${data.stop}.`;
  for (const [name, value] of [
    ['Machine time', total.seconds.toFixed(3) + ' s'],
    ['Word times', number(total.word_times)],
    ['Revolutions', number(total.word_times / SECTORS)],
    ['Instructions', number(total.executions)],
    ['Waiting for the drum', share(total.drum_wait)],
    ['Waiting after just missing', share(total.missed_wait)],
  ]) {
    const tile = add($('totals'), 'div');
    add(tile, 'dt', {}, name);
    add(tile, 'dd', {}, value);
  }
  addPhaseBar($('shares'), total, total.word_times || 1);
  const addKey = (style, text) => {
    const key = add($('legend'), 'span');
    add(key, 'i', {style});
    key.append(text);
  };
  PHASES.forEach(({key, name, colour}) =>
    addKey(`background:${colour}`, `${name} ${share(total[key])}`));
  addKey('background:var(--miss);border-radius:5px',
    `Just missed, by up to ${data.missed_sectors} sectors: ` +
    `instructions ${number(total.missed_instructions)}, operands ${number(total.missed_operands)}`);
}
drawHeader();
