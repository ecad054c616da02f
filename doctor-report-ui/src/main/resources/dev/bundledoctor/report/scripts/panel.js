// The one panel for whatever is selected: why it is here, and what it holds.
import { bestMeasure } from './data.js';
import { badge, el, figure, opener, placeOf } from './dom.js';
import { chain } from './graph.js';
import { address, go } from './state.js';

/** @import { Asset, Build, Chunk, Import, Module, Package, Size } from './data.js' */
/** @import { Child } from './dom.js' */

const MOST_ITEMS = 60;
const MOST_CHAINS = 10;

/** @type {<T>(title: string, items: T[], show: (item: T) => Child | Child[], tag?: 'ul' | 'ol') => HTMLElement[]} */
function section(title, items, show, tag = 'ul') {
  const more = items.length > MOST_ITEMS && el('li', {}, `and ${items.length - MOST_ITEMS} more`);
  return !items.length
    ? []
    : [
        el('h3', {}, title),
        el(
          tag,
          {},
          items.slice(0, MOST_ITEMS).map((item) => el('li', {}, show(item))),
          more,
        ),
      ];
}

/** @type {(build: Build, rows: Record<string, Size>) => HTMLElement} */
const sizes = (build, rows) =>
  el(
    'table',
    {},
    el(
      'tr',
      {},
      el('th'),
      build.measures.map((measure) => el('th', { className: 'figure' }, measure)),
    ),
    Object.entries(rows).map(([name, size]) =>
      el(
        'tr',
        {},
        el('td', {}, name),
        build.measures.map((measure) => el('td', { className: 'figure' }, figure(size, measure))),
      ),
    ),
  );

/** @param {Import} edge */
const remark = (edge) => `${edge.lazy ? ' (lazy)' : ''}${edge.live.length ? '' : ' (shaken out)'}`;
/** @param {Import} edge */
const importer = (edge) => [
  opener(`module:${edge.from.name}`, placeOf(edge)),
  ` imports ${edge.request || edge.to.name}${remark(edge)}`,
];
/** @param {Import[]} edges */
const ownFirst = (edges) => edges.toSorted((one, other) => Number(other.from.own) - Number(one.from.own));
/** @param {Chunk} chunk */
const chunkItem = (chunk) => [
  opener(chunk.assets.length ? `asset:${chunk.assets[0].name}` : '', chunk.name),
  chunk.initial ? ' (initial)' : ' (async)',
];

/** @type {(build: Build, parts: { module: Module, size: Size }[]) => HTMLElement[]} */
function heaviest(build, parts) {
  const measure = bestMeasure(build);
  const sorted = parts.toSorted((one, other) => (other.size[measure] ?? 0) - (one.size[measure] ?? 0));
  return section('Modules', sorted, ({ module, size }) => [
    opener(`module:${module.name}`, module.name),
    ` ${figure(size, measure)}`,
  ]);
}

/** @type {(build: Build, modules: Module[]) => HTMLElement[]} */
function chains(build, modules) {
  const found = [];
  for (const entry of build.entries) {
    /** @type {Import[] | null} */
    const edges = found.length < MOST_CHAINS ? chain(build, entry, modules) : null;
    if (edges?.length) found.push(section(`Why it is in ${entry.name}`, edges, importer, 'ol'));
    else if (edges) found.push([el('h3', {}, `The entry ${entry.name} starts with it.`)]);
  }
  return found.flat();
}

/** @type {(build: Build, module: Module) => Child[]} */
const moduleDetails = (build, module) => [
  el('h2', {}, module.name),
  el(
    'p',
    {},
    module.owner && ['In ', opener(`package:${module.owner.path}`, module.owner.label), '. '],
    !module.shipped && 'It ships no code of its own.',
  ),
  sizes(build, { 'Its own size': module.size, 'Removing it saves': module.retained }),
  ...chains(build, [module]),
  ...section('Chunks', module.chunks, chunkItem),
  ...section('Importers', ownFirst(module.importers), importer),
  ...section('Imports', module.imports, (edge) => [
    opener(`module:${edge.to.name}`, edge.request || edge.to.name),
    remark(edge),
  ]),
  el('h3', {}, 'Used exports'),
  el('p', { className: 'place' }, module.used ? module.used.join(', ') || 'None.' : 'All, or the stats do not say.'),
  ...section('Bailouts', module.bailouts, (text) => text),
];

/** @type {(build: Build, one: Package) => Child[]} */
function packageDetails(build, one) {
  const importers = new Set(
    one.modules
      .flatMap((module) => module.importers)
      .filter((edge) => edge.live.length && edge.from.owner !== one && (edge.from.owner || edge.from.own)),
  );
  const imported = new Set(
    one.modules
      .flatMap((module) => module.imports)
      .flatMap((edge) => edge.live.flatMap((target) => target.owner ?? [])),
  );
  imported.delete(one);
  /** @param {Package} other */
  const link = (other) => opener(`package:${other.path}`, `${other.label} at ${other.path}`);
  return [
    el('h2', {}, `${one.label} `, one.duplicate && badge('duplicate')),
    el('p', { className: 'place' }, `${one.path} · ${one.license ?? 'licence unknown'}`),
    sizes(build, { 'Its own size': one.size, 'Removing it saves': one.retained }),
    el('p', {}, el('a', { href: address({ view: 'whatif', cut: one.path }) }, 'See each entry without it')),
    ...section(
      'Other copies',
      build.packages.filter((other) => other.name === one.name && other !== one),
      link,
    ),
    ...chains(build, one.modules),
    ...section('Chunks', [...new Set(one.modules.flatMap((module) => module.chunks))], chunkItem),
    ...section('Importers', ownFirst([...importers]), importer),
    ...section('Imports', [...imported], link),
    ...heaviest(
      build,
      one.modules.filter((module) => module.shipped).map((module) => ({ module, size: module.size })),
    ),
  ];
}

/** @type {(build: Build, asset: Asset) => Child[]} */
const assetDetails = (build, asset) => [
  el('h2', {}, asset.name),
  sizes(build, {
    'The file': asset.size,
    ...Object.fromEntries(asset.remainders.map(({ name, size }) => [`of it, ${name}`, size])),
  }),
  ...section(
    'Loaded by',
    build.entries.filter((entry) =>
      asset.chunks.some((chunk) => entry.initialChunks.includes(chunk) || entry.asyncChunks.includes(chunk)),
    ),
    (entry) => entry.name,
  ),
  ...section('Chunks', asset.chunks, chunkItem),
  ...heaviest(build, asset.parts),
];

/**
 * Returns the panel's content, or nothing if the build has no such thing.
 * @param {Build} build
 * @param {string} selection
 */
export function details(build, selection) {
  const module = build.modules.find((one) => selection === `module:${one.name}`);
  const bundled = build.packages.find((one) => selection === `package:${one.path}`);
  const asset = build.assets.find((one) => selection === `asset:${one.name}`);
  const content =
    (module && moduleDetails(build, module)) ??
    (bundled && packageDetails(build, bundled)) ??
    (asset && assetDetails(build, asset));
  const close = el('button', { type: 'button', ariaLabel: 'Close', onclick: () => go({ select: null }) }, '✕');
  return content ? [close, ...content.flatMap((child) => child || [])] : [];
}
