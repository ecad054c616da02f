// Tick imports or packages to remove or to load lazily, and see what each page would weigh.
import { bestMeasure } from './data.js';
import { el, lineLink, nothing, opener, placeOf, search, searched } from './dom.js';
import { keptOn } from './kept.js';
import { chosenLoad, remembered } from './loads.js';
import { outcome } from './outcome.js';
import { go, params } from './state.js';
import { sizeColumn, table } from './table.js';

/** @import { Build, Import, Package, Size } from './data.js' */
/** @import { View } from './main.js' */
/** @import { Choice } from './combined.js' */
/** @import { Column } from './table.js' */
/** @typedef {{ key: string, name: string, items: (Import | Package)[], mayBeLazy: boolean }} Candidate */

const ACTIONS = /** @type {const} */ ({ cut: 'remove', lazy: 'load lazily' });

/**
 * A file that is built in several layers has each import several times, and the user sees one line.
 * @param {Import} edge
 */
const keyOf = (edge) => `${edge.from.name.replace(/(\?| \().*/, '')} ${edge.lazy ? '>>' : '>'} ${edge.request}`;

/** @type {(key: Build, build: Build) => Candidate[][]} */
const candidatesOf = remembered((build) => {
  const own = build.imports.filter(
    (edge) => edge.retained && edge.live.length && edge.request && !edge.from.name.endsWith('.html'),
  );
  const imported = new Set(own.flatMap((edge) => (edge.lazy ? [] : edge.live.map((target) => target.owner))));
  return [
    [...Map.groupBy(own, keyOf)].map(([key, items]) => ({
      key,
      items,
      name: items[0].request,
      mayBeLazy: !items[0].lazy,
    })),
    build.packages.map((one) => ({ key: one.path, items: [one], name: one.label, mayBeLazy: imported.has(one) })),
  ];
});

/** @type {(action: Choice['action'], row: Candidate) => HTMLElement} */
function tick(action, { key, name }) {
  /** @param {string} list */
  const others = (list) =>
    params()
      .getAll(list)
      .filter((one) => one !== key);
  const checked = params().getAll(action).includes(key);
  return el('input', {
    type: 'checkbox',
    name: action === 'cut' ? key : `lazy ${key}`,
    ariaLabel: `${ACTIONS[action]} ${name}`,
    checked,
    onchange: () => go({ cut: others('cut'), lazy: others('lazy'), [action]: [...others(action), checked ? '' : key] }),
  });
}

/**
 * One of several imports of a package saves little alone, so its row offers them all.
 * @type {(edge: Import, lines: Map<Package | null, Candidate[]>) => HTMLElement | false}
 */
function allImportsOf(edge, lines) {
  const owner = packageBehind(edge);
  const keys = (owner && lines.get(owner)?.map(({ key }) => key)) || [];
  const onclick = () =>
    go({
      cut: [...new Set([...params().getAll('cut'), ...keys])],
      lazy: params()
        .getAll('lazy')
        .filter((key) => !keys.includes(key)),
    });
  return (
    keys.length > 1 &&
    el(
      'button',
      { type: 'button', name: `all ${keyOf(edge)}`, onclick },
      `Remove all ${keys.length} imports of ${owner?.name}`,
    )
  );
}

/** @param {Import | Package} item */
const packageBehind = (item) => ('to' in item && !item.to.own ? item.to.owner : null);

/** @type {(title: string, all: Candidate[], build: Build) => HTMLElement} */
function candidates(title, all, build) {
  const [fits, load] = [searched(), chosenLoad(build)];
  const lines = Map.groupBy(all, ({ items }) => packageBehind(items[0]));
  const rows = all.flatMap((one) => {
    const [item] = one.items;
    const size = load ? one.items.map((twin) => keptOn(load, build, twin)).find(Boolean) : item.retained;
    const place = 'to' in item ? placeOf(item) : item.duplicate ? item.path : '';
    return size && fits(`${one.name} ${place}`) ? { ...one, item, place, size } : [];
  });
  /** @type {Column<Candidate & { item: Import | Package, place: string, size: Size }>[]} */
  const columns = [
    {
      title,
      value: (row) => row.name,
      cell: ({ item, name, place }) =>
        'to' in item
          ? [name, item.lazy && ' (lazy)', el('div', { className: 'place' }, lineLink(item)), allImportsOf(item, lines)]
          : [opener(`package:${item.path}`, name), place && el('div', { className: 'place' }, place)],
    },
    sizeColumn(load ? 'saves this page' : 'saves the build', (row) => row.size, bestMeasure(build)),
    { title: ACTIONS.cut, value: () => 0, cell: (row) => tick('cut', row), style: 'ticks' },
    { title: ACTIONS.lazy, value: () => 0, cell: (row) => row.mayBeLazy && tick('lazy', row), style: 'ticks' },
  ];
  return rows.length ? table(rows, columns, columns[1].title) : nothing(title.toLowerCase());
}

/** @type {View} */
export const whatIfView = {
  lacks: (build) => (build.imports.length ? '' : 'What-if needs imports, from stats or the bundler plugin.'),
  controls: () => [search()],
  content(build) {
    const [imports, packages] = candidatesOf(build, build);
    const choices = /** @type {const} */ (['cut', 'lazy']).flatMap((action) => {
      const ticked = new Set(params().getAll(action));
      return [...imports, ...packages].filter(({ key }) => ticked.has(key)).map(({ items }) => ({ action, items }));
    });
    return [
      outcome(build, choices),
      el(
        'div',
        { className: 'cards' },
        el('div', {}, candidates('Import', imports, build)),
        el('div', {}, candidates('Package', packages, build)),
      ),
    ];
  },
};
