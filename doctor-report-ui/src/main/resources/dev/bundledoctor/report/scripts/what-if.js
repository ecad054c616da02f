// Tick imports or packages, and see what each entry would weigh without them.
import { bestMeasure } from './data.js';
import { bytes, count, el, empty, figure, opener, placeOf, search, searched, signed } from './dom.js';
import { outcome } from './graph.js';
import { go, params } from './state.js';
import { sizeColumn, table } from './table.js';

/** @import { Build, Import, Size } from './data.js' */
/** @import { View } from './main.js' */
/** @typedef {{ key: string, name: string, place: string, selection: string, size: Size }} Candidate */

/** @param {Import} edge */
const keyOf = (edge) => `${edge.from.name} ${edge.lazy ? '>>' : '>'} ${edge.request}`;

/** @param {Build} build */
const ownImports = (build) => build.imports.filter((edge) => edge.retained && edge.live.length && edge.request);

/** @type {(title: string, rows: Candidate[], build: Build) => HTMLElement} */
function candidates(title, rows, build) {
  const ticked = params().getAll('cut');
  /** @param {Candidate} row */
  const tick = (row) =>
    el(
      'label',
      {},
      el('input', {
        type: 'checkbox',
        name: row.key,
        checked: ticked.includes(row.key),
        onchange: () =>
          go({ cut: ticked.includes(row.key) ? ticked.filter((key) => key !== row.key) : [...ticked, row.key] }),
      }),
      ` ${row.name}`,
    );
  const fits = searched();
  return table(
    rows.filter((row) => fits(`${row.name} ${row.place}`)),
    [
      { title, value: (row) => row.name, cell: tick },
      { title: 'Where', value: (row) => row.place, cell: (row) => opener(row.selection, row.place) },
      sizeColumn('saves alone', (row) => row.size, bestMeasure(build)),
    ],
    'saves alone',
  );
}

/** @param {Build} build */
function summary(build) {
  const ticked = new Set(params().getAll('cut'));
  const result = outcome(build, {
    imports: new Set(ownImports(build).filter((edge) => ticked.has(keyOf(edge)))),
    modules: new Set(build.packages.filter((one) => ticked.has(one.path)).flatMap((one) => one.modules)),
  });
  const measure = bestMeasure(build);
  /** @type {(before: Size, less: Size, more?: Size) => HTMLElement} */
  const change = (before, less, more) => {
    const [was, off, on] = [before[measure], less[measure], more ? more[measure] : 0];
    const delta = was === null || off === null || on === null ? null : on - off;
    return el(
      'td',
      { className: 'figure' },
      delta === 0 ? bytes(was) : [`${bytes(was)} → ${bytes(delta && (was ?? 0) + delta)} (`, signed(delta), ')'],
    );
  };
  const saved = `${figure(result.size, measure)}${measure === 'source' ? ' of source' : `, ${figure(result.size, 'gzip')} gzip`}`;
  return el(
    'div',
    { className: 'card outcome', role: 'status' },
    el(
      'h2',
      {},
      ticked.size
        ? el(
            'data',
            { id: 'saving', value: String(result.size[measure]) },
            `The build loses ${saved}, in ${count(result.modules, 'module')}. `,
          )
        : 'Tick what you could do without.',
      ticked.size > 0 && el('button', { type: 'button', onclick: () => go({ cut: null }) }, 'Untick all'),
    ),
    el(
      'table',
      {},
      el(
        'tr',
        {},
        el('th', {}, 'Entry'),
        el('th', { className: 'figure' }, 'initial'),
        el('th', { className: 'figure' }, 'async'),
      ),
      result.entries.map(({ entry, initial, async, moved }) =>
        el('tr', {}, el('td', {}, entry.name), change(entry.initial, initial), change(entry.async, async, moved)),
      ),
    ),
  );
}

/** @type {View} */
export const whatIfView = {
  controls: () => [search()],
  content(build) {
    if (!build.imports.length) return [empty(build, 'The stats show no imports to remove.')];
    const imports = ownImports(build).map((edge) => ({
      key: keyOf(edge),
      name: edge.request + (edge.lazy ? ' (lazy)' : ''),
      place: placeOf(edge),
      selection: `module:${edge.from.name}`,
      size: edge.retained ?? edge.to.retained,
    }));
    const packages = build.packages.map((one) => ({
      key: one.path,
      name: one.label,
      place: one.duplicate ? one.path : 'details',
      selection: `package:${one.path}`,
      size: one.retained,
    }));
    return [
      summary(build),
      el(
        'div',
        { className: 'cards' },
        el('div', {}, candidates('Import', imports, build)),
        el('div', {}, candidates('Package', packages, build)),
      ),
    ];
  },
};
