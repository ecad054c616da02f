// A sortable table that draws only its first rows.
import { el, figure } from './dom.js';
import { go, param } from './state.js';

/** @import { Measure, Size } from './data.js' */
/** @import { Child } from './dom.js' */
/**
 * @template T
 * @typedef {{ title: string, value: (row: T) => string | number, cell?: (row: T) => Child | Child[], figure?: boolean,
 *   style?: string }} Column
 */

const PAGE = 60;

/**
 * How many rows the reader has asked for, by view and table. A tick draws the table anew, and must not fold it.
 * @type {Map<string, number>}
 */
const lengths = new Map();

/** @type {<T>(title: string, size: (row: T) => Size, measure: Measure) => Column<T>} */
export const sizeColumn = (title, size, measure) => ({
  title,
  figure: true,
  value: (row) => size(row)[measure] ?? -1,
  cell: (row) => figure(size(row), measure),
});

/**
 * A narrow screen has no columns, and shows each cell's label beside it.
 * @type {<T>(row: T, column: Column<T>) => HTMLElement}
 */
function cellOf(row, column) {
  const cell = el(
    'td',
    { className: column.style ?? (column.figure ? 'figure' : '') },
    column.cell?.(row) ?? String(column.value(row)),
  );
  cell.dataset.label = column.title;
  return cell;
}

/**
 * @template T
 * @param {T[]} rows
 * @param {Column<T>[]} columns
 * @param {string} firstSort the title of the column that orders the rows until the reader picks one
 */
export function table(rows, columns, firstSort) {
  const picked = columns.find((column) => column.title === param('sort'));
  const sorting = picked ?? columns.find((column) => column.title === firstSort);
  const descending = Boolean(sorting?.figure) !== Boolean(picked && param('reverse'));
  const keyed = rows.map((row) => ({ row, key: sorting?.value(row) ?? 0 }));
  keyed.sort((one, other) => (one.key === other.key ? 0 : one.key < other.key === descending ? 1 : -1));
  const headings = columns.map((column) => {
    const onclick = () =>
      go({ sort: column.title, reverse: column === sorting && descending === Boolean(column.figure) ? '1' : null });
    const isSorted = column === sorting;
    return el(
      'th',
      {
        scope: 'col',
        className: column.style ?? (column.figure ? 'figure' : ''),
        ariaSort: !isSorted ? null : descending ? 'descending' : 'ascending',
      },
      el(
        'button',
        { type: 'button', name: `sort ${column.title}`, onclick },
        column.title,
        isSorted && (descending ? ' ↓' : ' ↑'),
      ),
    );
  });
  const body = el('tbody');
  const more = el('button', { type: 'button' });
  const name = [param('view'), param('q'), sorting?.title, descending, columns[0].title].join();
  /** @param {number} length */
  const fill = (length) => {
    lengths.set(name, length);
    for (const { row } of keyed.slice(body.rows.length, length)) {
      const cells = columns.map((column) => cellOf(row, column));
      const line = body.appendChild(el('tr', {}, cells));
      line.addEventListener(
        'click',
        ({ target }) => target instanceof HTMLTableCellElement && line.querySelector('a')?.click(),
      );
    }
    more.textContent = `Show more of the other ${rows.length - body.rows.length}`;
    more.hidden = body.rows.length === rows.length;
  };
  more.onclick = () => fill(body.rows.length * 2 + PAGE);
  fill(lengths.get(name) ?? PAGE);
  return el('div', { className: 'table' }, el('table', {}, el('thead', {}, el('tr', {}, headings)), body), more);
}
