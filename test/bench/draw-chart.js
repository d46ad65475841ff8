import { engineLabels } from './engines/index.js';
import { speedup } from './ratios.js';

/** Colours from the Okabe-Ito palette, each with a shape of its own, so that neither has to be told apart alone. */
const marks = {
  fontoxpath: { colour: '#0072b2', path: 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0' },
  basex: { colour: '#e69f00', path: 'M-3.6-3.6h7.2v7.2h-7.2z' },
  saxon: { colour: '#009e73', path: 'M0-4.8L4.6 3.6H-4.6z' },
  hand: { colour: '#cc79a7', path: 'M0-5L5 0L0 5L-5 0z' },
};

const width = 1120;
const margin = 20;
const labelWidth = 140;
const gutter = 52;
const top = 122;
const rowHeight = 17;
const groupGap = 10;

const modeTitles = { tree: 'Tree: on a DOM', loaded: 'Loaded: on loadXml', text: 'Text: string to string' };

const escape = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function element(name, attributes, content = '') {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escape(value)}"`,
  );
  return `<${name}${written.join('')}>${content}</${name}>`;
}

const text = (x, y, content, attributes) => element('text', { x, y, ...attributes }, escape(content));
const bold = { 'font-weight': '600' };
const muted = { fill: '#59636e' };

function mark(peer, x, y) {
  const { colour, path } = marks[peer];
  const transform = `translate(${x.toFixed(1)} ${y})`;
  return element('path', { class: peer, d: path, transform, fill: colour, 'fill-opacity': '0.9' });
}

/** An SVG dot plot of how many times as fast xqup is as each peer: a row for a workload, a panel for a mode. */
export function drawChart({ results, means, machine }) {
  const modes = [...new Set(means.map(({ mode }) => mode))];
  const peers = Object.keys(marks).filter((peer) => means.some((mean) => mean.peer === peer));
  const rows = layOutRows(results, means);
  const bottom = rows.at(-1).y + rowHeight / 2 + 2;
  const height = bottom + 50;
  const panelWidth = (width - 2 * margin - labelWidth) / modes.length - gutter;

  const body = [
    element('title', {}, 'How many times as fast xqup is as its peers'),
    element('rect', { width, height, rx: 6, fill: '#ffffff' }),
    text(margin, 32, 'How many times as fast xqup is', { 'font-size': 16, ...bold }),
    ...peers.flatMap((peer, index) => [
      mark(peer, margin + 5 + 125 * index, 53),
      text(margin + 16 + 125 * index, 57, peer === 'hand' ? 'as code by hand' : `as ${engineLabels[peer]}`),
    ]),
    ...rows.map(({ label, y, isMean }) =>
      text(margin + (isMean ? 0 : 10), y + 4, label, isMean ? bold : muted),
    ),
    ...modes.flatMap((mode, index) => {
      const left = margin + labelWidth + gutter / 2 + index * (panelWidth + gutter);
      return panel({ mode, peers, rows, left, right: left + panelWidth, bottom });
    }),
    text(
      margin,
      height - 14,
      `Warm medians; bold rows are geometric means. In the shade, the peer is faster. ${machine}.`,
      {
        'font-size': 11,
        ...muted,
      },
    ),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: 'img',
    fill: '#1f2328',
    'font-family': 'system-ui, sans-serif',
    'font-size': 12,
  };
  return `${element('svg', root, `\n${body.join('\n')}\n`)}\n`;
}

/** For each group, a row of its means and then one for each workload. */
function layOutRows(results, means) {
  const rows = [];
  let y = top - groupGap - rowHeight / 2;
  for (const group of new Set(results.map((result) => result.group))) {
    const ofGroup = means.filter(({ groups }) => groups.join() === group);
    const meanOf = (mode, peer) => ofGroup.find((mean) => mean.mode === mode && mean.peer === peer)?.mean;
    rows.push({ label: group, isMean: true, y: (y += groupGap + rowHeight), ratio: meanOf });
    for (const result of results.filter((each) => each.group === group)) {
      const ratio = (mode, peer) => speedup(result, mode, peer);
      rows.push({ label: result.name.slice(group.length + 1), y: (y += rowHeight), ratio });
    }
  }
  return rows;
}

function panel({ mode, peers, rows, left, right, bottom }) {
  const points = rows
    .flatMap(({ y, ratio }) => peers.map((peer) => ({ peer, y, ratio: ratio(mode, peer) })))
    .filter(({ ratio }) => ratio !== undefined);
  const powers = points.map(({ ratio }) => Math.log10(ratio));
  const lowest = Math.min(-1, Math.floor(Math.min(...powers)));
  const highest = Math.max(1, Math.ceil(Math.max(...powers)));
  const x = (power) => left + ((right - left) * (power - lowest)) / (highest - lowest);
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, index) => lowest + index);
  const tickLabel = (power) =>
    `${power < 0 ? (10 ** power).toFixed(-power) : (10 ** power).toLocaleString('en-US')}×`;
  const widestLabel = 50;
  const powersPerLabel = Math.ceil(widestLabel / (x(1) - x(0)));
  const labelled = ticks.filter((power) => power % powersPerLabel === 0);
  const centred = { 'text-anchor': 'middle', 'font-size': 11, ...muted };

  return [
    text(left, top - 30, modeTitles[mode], bold),
    element('rect', { x: left, y: top - 2, width: x(0) - left, height: bottom - top + 2, fill: '#f3f4f6' }),
    ...rows.map(({ y, isMean }) =>
      element('path', { d: `M${left} ${y}H${right}`, stroke: isMean ? '#afb8c1' : '#e9ecef' }),
    ),
    ...ticks.map((power) =>
      element('path', {
        d: `M${x(power).toFixed(1)} ${top - 2}V${bottom}`,
        stroke: power ? '#d8dee4' : '#59636e',
      }),
    ),
    ...labelled.flatMap((power) => [
      text(x(power), top - 9, tickLabel(power), centred),
      text(x(power), bottom + 14, tickLabel(power), centred),
    ]),
    ...points.map(({ peer, y, ratio }) => mark(peer, x(Math.log10(ratio)), y)),
  ];
}
