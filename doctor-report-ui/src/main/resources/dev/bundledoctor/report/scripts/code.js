// A module's source, each line beside the code that it became. `--code` embeds both, in blocks.
import { unpack } from './data.js';
import { bytes, el, figure, opener } from './dom.js';
import { chosenLoad } from './loads.js';
import { param } from './state.js';

/** @import { Build, Import, Module } from './data.js' */
/** @typedef {{ line: number, part: number, source: string, pieces: string[] }} Row */

/** As in ShippedPieces.java. */
const COLUMNS_OF_A_PART = 240;
const ROWS_AT_ONCE = 80;
const ROWS_ABOVE = 4;
const MOST_SHIPPED_CHARACTERS = 2000;
const STYLES = ['', 'comment', 'string', 'keyword'];
const TOKEN =
  /(\/\/.*|\/\*.*?(?:\*\/|$)|^\s*\*.*)|('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`)|\b(import|export|from|const|let|var|function|class|return|new|async|await|if|else|for|while)\b/;

/** @type {WeakMap<Element, Promise<any[]>>} */
const blocks = new WeakMap();

/** @type {(build: Build, module: Module) => Element | null} */
const blockOf = (build, module) =>
  document.querySelector(`script[data-code="${build.index}"][data-modules~="${module.index}"]`);

/** @type {(build: Build, module: Module) => boolean} */
export const hasCode = (build, module) => blockOf(build, module) !== null;

/** @type {(source: string, pieces: [number, number, string][]) => Row[]} */
function rowsOf(source, pieces) {
  const byLine = source
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((text, at) =>
      Array.from({ length: Math.ceil(text.length / COLUMNS_OF_A_PART) || 1 }, (_, part) => ({
        line: at + 1,
        part,
        source: text.slice(part * COLUMNS_OF_A_PART, (part + 1) * COLUMNS_OF_A_PART),
        pieces: /** @type {string[]} */ ([]),
      })),
    );
  for (const [line, column, text] of pieces) {
    const parts = byLine[Math.min(line, byLine.length) - 1];
    const first = Math.min(Math.floor((column - 1) / COLUMNS_OF_A_PART), parts.length - 1);
    parts[first].pieces.push(text);
  }
  return byLine.flat();
}

/** @param {string} text */
const coloured = (text) =>
  text
    .split(TOKEN)
    .map(
      (piece, at) =>
        piece && (at % STYLES.length ? el('span', { className: STYLES[at % STYLES.length] }, piece) : piece),
    );

/** @param {Import} edge */
const importNote = ({ to, live, retained }) =>
  el(
    'div',
    { className: 'leads' },
    '→ ',
    opener(`module:${(live.length === 1 ? live[0] : to).name}`, (live.length === 1 ? live[0] : to).name),
    !live.length ? ', shaken out' : Boolean(retained?.parsed) && retained && `, keeps ${figure(retained, 'parsed')}`,
  );

/**
 * Tells whether a line is in one of some stretches, each given by its first line and its last.
 * @type {(bounds: number[], line: number) => boolean}
 */
const holds = (bounds, line) => bounds.some((first, at) => at % 2 === 0 && first <= line && line <= bounds[at + 1]);

/**
 * Returns a test for the lines that did not run on the chosen page, or else on any page that loads the module.
 * @type {(build: Build, byLoad: [number, number[]][]) => (line: number) => boolean}
 */
function unusedTest(build, byLoad) {
  const chosen = chosenLoad(build);
  const lists = byLoad.filter(([load]) => !chosen || build.loads[load] === chosen).map(([, bounds]) => bounds);
  return (line) => lists.length > 0 && lists.every((bounds) => holds(bounds, line));
}

/** @type {(row: Row, imports: Import[], isDimmed: boolean, isUnused: boolean) => HTMLElement} */
function rowElement({ line, part, source, pieces }, imports, isDimmed, isUnused) {
  const shipped = pieces.map((piece) => piece.trim()).filter(Boolean);
  const text = shipped.join(' … ');
  return el(
    'tr',
    {
      className: `${isDimmed ? 'dimmed' : ''} ${isUnused ? 'unused' : ''} ${!part && String(line) === param('line') ? 'marked' : ''}`,
    },
    el(
      'td',
      { className: 'line-number', title: isUnused ? 'It did not run.' : '' },
      !part && `${isUnused ? '× ' : ''}${line}`,
    ),
    el('td', { className: 'source' }, isDimmed ? source : coloured(source)),
    el(
      'td',
      { className: 'shipped' },
      text.length > MOST_SHIPPED_CHARACTERS ? `${text.slice(0, MOST_SHIPPED_CHARACTERS)} …` : text,
      imports.map(importNote),
    ),
    el('td', { className: 'figure' }, pieces.length > 0 && bytes(new TextEncoder().encode(pieces.join('')).length)),
  );
}

/** @type {(build: Build, module: Module, code: any[]) => HTMLElement[]} */
function listing(build, module, [, source, file, pieces, unused, gone]) {
  const isUnused = unusedTest(build, unused);
  const rows = rowsOf(source, pieces);
  const imports = Map.groupBy(module.imports, (edge) => edge.line);
  /** @type {(from: number, to: number) => HTMLElement[]} */
  const draw = (from, to) =>
    rows
      .slice(from, to)
      .map((row) =>
        rowElement(row, (!row.part && imports.get(row.line)) || [], holds(gone, row.line), isUnused(row.line)),
      );
  const asked = rows.findIndex((row) => (param('line') ? String(row.line) === param('line') : row.pieces.length));
  let first = rows.length > ROWS_AT_ONCE ? Math.max(0, asked - ROWS_ABOVE) : 0;
  let end = first;
  const body = el('tbody');
  const [earlier, later] = ['Earlier lines', 'Later lines'].map((text) => el('button', { type: 'button' }, text));
  earlier.onclick = () => {
    const before = first;
    body.prepend(...draw((first = Math.max(0, first - ROWS_AT_ONCE)), before));
    earlier.hidden = first === 0;
  };
  later.onclick = () => {
    body.append(...draw(end, (end += ROWS_AT_ONCE)));
    later.hidden = end >= rows.length;
  };
  earlier.hidden = first === 0;
  later.click();
  const headings = ['Line', 'Source', file ? `Shipped in ${file}` : 'Imports', 'bytes'].map((title) =>
    el('th', {}, title),
  );
  const remark = file
    ? 'A dimmed line is known to ship nothing. Another line with nothing beside it may ship as a part of a line above.'
    : module.shipped && 'No source map leads to this module, so its shipped code is not shown.';
  return [
    el(
      'p',
      { className: 'muted' },
      remark,
      unused.length > 0 && ` A line with × did not run at the start of ${param('page') || 'any visited page'}.`,
    ),
    earlier,
    el('table', {}, el('thead', {}, el('tr', {}, headings)), body),
    later,
  ];
}

/**
 * Returns an element that fills once the module's block is unpacked.
 * @type {(build: Build, module: Module) => HTMLElement}
 */
export function codeOf(build, module) {
  const holder = el('div', { className: 'listing' });
  const block = blockOf(build, module);
  if (!block) {
    const remark = document.querySelector('script[data-code]')
      ? 'Its source was not at hand.'
      : 'To see its source beside what it ships, run doctor analyze --code.';
    return el('p', { className: 'muted' }, remark);
  }
  if (!blocks.has(block)) blocks.set(block, unpack(block));
  blocks.get(block)?.then((all) => {
    holder.append(
      ...listing(
        build,
        module,
        all.find(([index]) => index === module.index),
      ),
    );
    holder.querySelector('.marked')?.scrollIntoView({ block: 'nearest' });
  });
  return holder;
}
