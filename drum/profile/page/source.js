const worstLines = data.lines.filter(line => line.executions)
  .sort((a, b) => b.word_times - a.word_times);

function addLine(line, label) {
  const row = add($('source'), 'tr', {'data-line': line.index});
  const ran = line.executions > 0;
  const missed = line.missed_instructions + line.missed_operands;
  add(row, 'td', {}, label);
  for (const text of [number(line.executions), number(line.word_times), share(line.word_times)]) {
    add(row, 'td', {}, ran ? text : '');
  }
  const phases = add(row, 'td');
  if (ran) addPhaseBar(add(phases, 'div', {class: 'bar'}), line, worstLines[0].word_times);
  add(row, 'td', {class: 'missed'}, missed ? number(missed) : '');
  add(row, 'td', ran ? {} : {class: 'idle'}, line.text);
}

function drawSource() {
  $('source').replaceChildren();
  if ($('order').value === 'worst') {
    worstLines.forEach(line => addLine(line, place(line)));
    return;
  }
  let file;
  for (const line of data.lines) {
    if (line.file !== file) {
      file = line.file;
      add(add($('source'), 'tr', {class: 'file'}), 'th', {colspan: 7}, file ?? 'Without a source');
    }
    addLine(line, line.line ?? place(line));
  }
}

function showPickedLine() {
  $('source').querySelector('.picked')?.classList.remove('picked');
  const row = picked && $('source').querySelector(`[data-line="${picked.index}"]`);
  if (!row) return;
  row.classList.add('picked');
  const scroller = $('scroller'), top = row.offsetTop - scroller.scrollTop;
  if (top < 3 * row.offsetHeight || top + row.offsetHeight > scroller.clientHeight) {
    scroller.scrollTop = row.offsetTop - scroller.clientHeight / 2;
  }
}

const lineUnder = event => data.lines[event.target.closest('tr')?.dataset.line];
explain($('source'), event => {
  const line = lineUnder(event);
  return line?.executions ? [
    heading(line),
    `Word times a run: ${(line.word_times / line.executions).toFixed(1)}`,
    ...phaseDetails(PHASES.map(({key}) => line[key])),
    `Just missed: instruction ${number(line.missed_instructions)}, ` +
      `operand ${number(line.missed_operands)}`,
  ] : null;
});
$('source').onclick = event => pick(lineUnder(event) ?? null);
$('order').onchange = () => { drawSource(); showPickedLine(); };
onPick.push(showPickedLine);
drawSource();
