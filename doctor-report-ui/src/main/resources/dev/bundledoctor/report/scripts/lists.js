// The tables of packages, modules and assets. With a page chosen, they hold what is on that page.
import { bestMeasure } from './data.js';
import { badge, bytes, nothing, opener, search, searched, toggle } from './dom.js';
import { keptOn } from './kept.js';
import { chosenLoad, packagesOn, sizesOn } from './loads.js';
import { param } from './state.js';
import { sizeColumn, table } from './table.js';

/** @import { Build, Load, Module, Package, Size } from './data.js' */
/** @import { Column } from './table.js' */
/** @import { View } from './main.js' */

const NEEDS_MODULES = 'Packages and modules need source maps, stats or the bundler plugin.';

/** @type {<T extends Module | Package>(build: Build, load: Load | null, sizes: Map<T, Size> | null) => Column<T>[]} */
const sizeColumns = (build, load, sizes) => [
  ...build.measures.map((measure) =>
    sizeColumn(measure, (/** @type {any} */ row) => sizes?.get(row) ?? row.size, measure),
  ),
  ...(build.imports.length
    ? [
        sizeColumn(
          'retained',
          (/** @type {any} */ row) => (load && keptOn(load, build, row)) ?? row.retained,
          bestMeasure(build),
        ),
      ]
    : []),
];

/** @type {(build: Build, load: Load | null, fits?: (name: string) => boolean) => HTMLElement} */
export function packageTable(build, load, fits = () => true) {
  const [sizes, modules] = load ? [packagesOn(load, build), sizesOn(load, build)] : [null, null];
  const rows = [...(sizes?.keys() ?? build.packages)].filter((one) => fits(one.label));
  /** @type {Column<Package>[]} */
  const columns = [
    {
      title: 'Package',
      value: (one) => one.label,
      cell: (one) => [opener(`package:${one.path}`, one.label), one.duplicate && badge('duplicate')],
    },
    { title: 'Licence', value: (one) => one.license ?? '?' },
    {
      title: 'modules',
      figure: true,
      value: (one) => one.modules.filter((module) => modules?.has(module) ?? module.shipped).length,
    },
    ...sizeColumns(build, load, sizes),
  ];
  const unused = load?.unused?.modules;
  if (unused) {
    /** @param {Package} one */
    const value = (one) => one.modules.reduce((total, module) => total + (unused.get(module) ?? 0), 0);
    columns.push({ title: 'unused', figure: true, value, cell: (one) => bytes(value(one)) });
  }
  return rows.length ? table(rows, columns, bestMeasure(build)) : nothing('package');
}

/** @type {View} */
export const packagesView = {
  lacks: (build) => (build.packages.length ? '' : build.modules.length ? 'The build ships no package.' : NEEDS_MODULES),
  controls: () => [search()],
  content: (build) => [packageTable(build, chosenLoad(build), searched())],
};

/** @type {View} */
export const modulesView = {
  lacks: (build) => (build.modules.length ? '' : NEEDS_MODULES),
  controls: (build) => [
    search(),
    toggle('own', 'Own code only'),
    ...(chosenLoad(build) ? [] : [toggle('shaken', 'Shaken-out ones too')]),
  ],
  content(build) {
    const [fits, ownOnly, shakenToo, load] = [searched(), param('own'), param('shaken'), chosenLoad(build)];
    const sizes = load && sizesOn(load, build);
    const rows = (sizes ? [...sizes.keys()] : build.modules).filter(
      (module) => (module.shipped || shakenToo) && (module.own || !ownOnly) && fits(module.name),
    );
    /** @type {Column<Module>[]} */
    const columns = [
      {
        title: 'Module',
        value: (module) => module.name,
        cell: (module) => [opener(`module:${module.name}`, module.name), !module.shipped && badge('ships nothing')],
      },
      { title: 'chunks', figure: true, value: (module) => module.chunks.length },
      ...sizeColumns(build, load, sizes),
    ];
    return [
      rows.length ? table(rows, columns, build.imports.length ? 'retained' : bestMeasure(build)) : nothing('module'),
    ];
  },
};

/** @type {View} */
export const assetsView = {
  lacks: (build) => (build.assets.length ? '' : 'Assets need stats that list them.'),
  controls: (build) => [search(), ...(chosenLoad(build) ? [] : [toggle('maps', 'Source maps and twins too')])],
  content(build) {
    const [fits, mapsToo] = [searched(), param('maps')];
    const rows = (chosenLoad(build) ?? build).assets.filter(
      (asset) => (asset.downloaded || mapsToo) && fits(asset.name),
    );
    /** @type {Column<(typeof rows)[number]>[]} */
    const columns = [
      { title: 'Asset', value: (asset) => asset.name, cell: (asset) => opener(`asset:${asset.name}`, asset.name) },
      { title: 'Type', value: (asset) => asset.type },
      {
        title: 'Load',
        value: (asset) =>
          !asset.chunks.length ? '' : asset.chunks.some((chunk) => chunk.initial) ? 'initial' : 'async',
      },
      { title: 'modules', figure: true, value: (asset) => asset.parts.length },
      sizeColumn('parsed', (asset) => asset.size, 'parsed'),
      sizeColumn('gzip', (asset) => asset.size, 'gzip'),
    ];
    return [rows.length ? table(rows, columns, 'parsed') : nothing('asset')];
  },
};
