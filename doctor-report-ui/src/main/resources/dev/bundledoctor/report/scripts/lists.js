// The views that are tables.
import { bestMeasure } from './data.js';
import { badge, el, empty, opener, search, searched, signed, toggle } from './dom.js';
import { param } from './state.js';
import { sizeColumn, table } from './table.js';

/** @import { Build, Change, LoaderTime, Size } from './data.js' */
/** @import { Column } from './table.js' */
/** @import { View } from './main.js' */

/** @type {(build: Build) => Column<{ size: Size, retained: Size }>[]} */
const sizeColumns = (build) => [
  ...build.measures.map((measure) => sizeColumn(measure, (/** @type {{ size: Size }} */ row) => row.size, measure)),
  sizeColumn('retained', (row) => row.retained, bestMeasure(build)),
];

/** @param {string} wanted */
const nothing = (wanted) => (param('q') ? `No ${wanted} fits the search.` : `The stats show no ${wanted}.`);

/** @type {View} */
export const packagesView = {
  controls: () => [search()],
  content(build) {
    const fits = searched();
    const rows = build.packages.filter((one) => fits(one.label));
    return !rows.length
      ? [empty(build, nothing('shipped package'))]
      : [
          table(
            rows,
            [
              {
                title: 'Package',
                value: (one) => one.label,
                cell: (one) => [opener(`package:${one.path}`, one.label), one.duplicate && badge('duplicate')],
              },
              { title: 'Licence', value: (one) => one.license ?? '?' },
              { title: 'modules', figure: true, value: (one) => one.modules.filter((module) => module.shipped).length },
              ...sizeColumns(build),
            ],
            bestMeasure(build),
          ),
        ];
  },
};

/** @type {View} */
export const modulesView = {
  controls: () => [search(), toggle('own', 'Own code only'), toggle('shaken', 'Shaken-out ones too')],
  content(build) {
    const [fits, ownOnly, shakenToo] = [searched(), param('own'), param('shaken')];
    const rows = build.modules.filter(
      (module) => (module.shipped || shakenToo) && (module.own || !ownOnly) && fits(module.name),
    );
    return !rows.length
      ? [empty(build, nothing('module'))]
      : [
          table(
            rows,
            [
              {
                title: 'Module',
                value: (module) => module.name,
                cell: (module) => [
                  opener(`module:${module.name}`, module.name),
                  !module.shipped && badge('ships nothing'),
                ],
              },
              { title: 'chunks', figure: true, value: (module) => module.chunks.length },
              ...sizeColumns(build),
            ],
            'retained',
          ),
        ];
  },
};

/** @type {View} */
export const assetsView = {
  controls: () => [search(), toggle('maps', 'Source maps and twins too')],
  content(build) {
    const [fits, mapsToo] = [searched(), param('maps')];
    const rows = build.assets.filter((asset) => (asset.downloaded || mapsToo) && fits(asset.name));
    return !rows.length
      ? [empty(build, nothing('asset'))]
      : [
          table(
            rows,
            [
              {
                title: 'Asset',
                value: (asset) => asset.name,
                cell: (asset) => opener(`asset:${asset.name}`, asset.name),
              },
              { title: 'Type', value: (asset) => asset.type },
              {
                title: 'Load',
                value: (asset) =>
                  !asset.chunks.length ? '' : asset.chunks.some((chunk) => chunk.initial) ? 'initial' : 'async',
              },
              { title: 'modules', figure: true, value: (asset) => asset.parts.length },
              sizeColumn('parsed', (asset) => asset.size, 'parsed'),
              sizeColumn('gzip', (asset) => asset.size, 'gzip'),
            ],
            'parsed',
          ),
        ];
  },
};

/** @type {(title: string, groups: Map<string, LoaderTime[]>) => HTMLElement} */
function timeTable(title, groups) {
  const rows = [...groups].map(([name, times]) => ({
    name,
    times,
    millis: times.reduce((total, time) => total + time.millis, 0),
  }));
  /** @type {Column<(typeof rows)[number]>[]} */
  const columns = [
    {
      title,
      value: (row) => row.name,
      cell: (row) => opener(title === 'Module' ? `module:${row.name}` : '', row.name),
    },
    title === 'Module'
      ? { title: 'Loaders', value: (row) => row.times.map((time) => time.loader).join(', ') }
      : { title: 'modules', figure: true, value: (row) => row.times.length },
    {
      title: 'time',
      figure: true,
      value: (row) => row.millis,
      cell: (row) => `${row.times[0].estimated ? '~' : ''}${row.millis.toFixed(1)} ms`,
    },
  ];
  return table(rows, columns, 'time');
}

/** @type {View} */
export const loadersView = {
  controls: () => [search()],
  content(build) {
    const fits = searched();
    const times = build.loaders.filter((time) => fits(`${time.loader} ${time.module.name}`));
    if (!times.length) {
      const cure =
        'No loader was timed. Where a build has loaders, the bundler plugin times them; so, roughly, does profile: true.';
      return [el('p', { className: 'empty' }, build.loaders.length ? nothing('loader') : cure)];
    }
    return [
      timeTable(
        'Loader',
        Map.groupBy(times, (time) => time.loader),
      ),
      timeTable(
        'Module',
        Map.groupBy(times, (time) => time.module.name),
      ),
    ];
  },
};

/** @type {View} */
export const changesView = {
  controls: () => [search()],
  content(build) {
    if (!build.changes) {
      return [
        el(
          'p',
          { className: 'empty' },
          'There is no earlier build to compare with. Save one with doctor snapshot, and pass it with --base.',
        ),
      ];
    }
    const fits = searched();
    const tables = ['Growth by cause', 'Entry', 'Package', 'Asset', 'Module'].flatMap((title, index) => {
      const rows = (build.changes?.[index] ?? []).filter((row) => fits(row.name));
      /** @type {Column<Change>[]} */
      const columns = [
        { title, value: (row) => row.name, cell: (row) => opener(row.selection, row.name) },
        ...(rows.some((row) => row.change)
          ? [{ title: 'Change', value: (/** @type {Change} */ row) => row.change }]
          : []),
        ...(rows.some((row) => row.cause) ? [{ title: 'Cause', value: (/** @type {Change} */ row) => row.cause }] : []),
        ...build.measures.map((measure) => ({
          title: measure,
          figure: true,
          value: (/** @type {Change} */ row) => row.delta[measure] ?? 0,
          cell: (/** @type {Change} */ row) => signed(row.delta[measure]),
        })),
      ];
      return rows.length ? [table(rows, columns, '')] : [];
    });
    return tables.length ? tables : [empty(build, param('q') ? nothing('change') : 'Nothing changed since the base.')];
  },
};
