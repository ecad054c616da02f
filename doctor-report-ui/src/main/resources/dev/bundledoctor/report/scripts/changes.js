// What changed since the base: the pages, the causes, and what returning visitors fetch again.
import { sum } from './data.js';
import { badge, bytes, el, nothing, opener, pageLink, search, searched, signed } from './dom.js';
import { chosenPage, packagesOn, sizesOn } from './loads.js';
import { sizeColumn, table } from './table.js';

/** @import { Asset, Build, Change } from './data.js' */
/** @import { Column } from './table.js' */
/** @import { View } from './main.js' */

const TITLES = ['Page', 'Growth by cause', 'Entry', 'Package', 'Asset', 'Module'];

/** @type {(row: Change, title: string) => HTMLElement} */
function nameOf({ name, change, selection, origin }, title) {
  if (title === 'Page' && change !== 'removed') return pageLink(name);
  return title === 'Growth by cause' && origin ? opener(origin.selection, name, origin.line) : opener(selection, name);
}

/** @type {(build: Build, title: string, rows: Change[]) => HTMLElement} */
function changeTable(build, title, rows) {
  /** @type {Column<Change>[]} */
  const remarks = [
    { title: 'Change', value: (row) => row.change },
    {
      title: 'Cause',
      value: (row) => row.cause,
      cell: ({ cause, origin }) => opener(origin?.selection ?? '', cause, origin?.line),
      style: 'wraps',
    },
  ];
  /** @type {Column<Change>[]} */
  const columns = [
    {
      title,
      value: (row) => row.name,
      cell: (row) => nameOf(row, title),
      style: rows.some((row) => row.cause) ? 'third' : '',
    },
    ...remarks.filter((column) => rows.some(column.value)),
    ...build.measures.map((measure) => ({
      title: measure,
      figure: true,
      value: (/** @type {Change} */ row) => row.delta[measure] ?? 0,
      cell: (/** @type {Change} */ row) => signed(row.delta[measure]),
    })),
  ];
  return table(rows, columns, '');
}

/** @type {(build: Build, files: Asset[]) => HTMLElement[]} */
function cache({ refetched }, files) {
  if (!refetched) return [];
  const again = files.filter((file) => refetched.has(file.name));
  /** @param {Asset[]} some */
  const weight = (some) => {
    const { parsed, gzip } = sum(some.map((file) => file.size));
    return el('strong', {}, bytes(parsed) + (gzip ? ` (${bytes(gzip)} gzip)` : ''));
  };
  const fits = searched();
  const rows = again.filter((file) => fits(file.name));
  /** @type {Column<Asset>[]} */
  const columns = [
    {
      title: 'Fetched again',
      value: (file) => file.name,
      cell: (file) => [
        opener(`asset:${file.name}`, file.name),
        Boolean(refetched.get(file.name)?.needless) && badge('needless'),
      ],
      style: 'third',
    },
    { title: 'Why', value: (file) => refetched.get(file.name)?.reason ?? '', style: 'wraps' },
    sizeColumn('parsed', (file) => file.size, 'parsed'),
    sizeColumn('gzip', (file) => file.size, 'gzip'),
  ];
  return [
    el(
      'p',
      { id: 'cache' },
      'A returning visitor keeps ',
      weight(files.filter((file) => !refetched.has(file.name))),
      ' and fetches ',
      weight(again),
      ' again, of which ',
      weight(again.filter((file) => refetched.get(file.name)?.needless)),
      ' is needless.',
    ),
    ...(rows.length ? [table(rows, columns, 'parsed')] : []),
  ];
}

/**
 * Returns a test for whether a row is about the chosen page.
 * @type {(build: Build) => (row: Change) => boolean}
 */
function onChosenPage(build) {
  const page = chosenPage(build);
  if (!page?.load) return () => true;
  const here = new Set([
    ...page.load.assets.map((asset) => `asset:${asset.name}`),
    ...[...packagesOn(page.load, build).keys()].map((one) => `package:${one.path}`),
    ...[...sizesOn(page.load, build).keys()].map((module) => `module:${module.name}`),
  ]);
  return (row) => row.name === page.route || here.has(row.selection);
}

/** @type {View} */
export const changesView = {
  lacks: (build) =>
    build.changes
      ? ''
      : 'Changes need an earlier build: save one with `doctor snapshot`, and pass it with `--base`. `doctor history --html` draws many.',
  controls: () => [search()],
  content(build) {
    const [fits, isHere] = [searched(), onChosenPage(build)];
    const own = build.pageChanges.get(chosenPage(build)?.route ?? '');
    const [pages, causes, ...others] = TITLES.map((title, index) => {
      const ofPage = title === 'Growth by cause' ? own?.causes : title === 'Package' ? own?.packages : undefined;
      const rows = (ofPage ?? (build.changes?.[index] ?? []).filter(isHere)).filter((row) => fits(row.name));
      return rows.length ? [changeTable(build, title, rows)] : [];
    });
    const files = (chosenPage(build)?.load ?? build).assets.filter((asset) => ['js', 'css'].includes(asset.type));
    const isQuiet = [pages, causes, ...others].flat().length === 0;
    return [
      ...(isQuiet ? [nothing('change since the base')] : []),
      ...pages,
      ...causes,
      ...cache(build, files),
      ...others.flat(),
    ];
  },
};
