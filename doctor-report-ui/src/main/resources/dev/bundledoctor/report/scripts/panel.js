// The one panel for whatever is selected: why it is here, and what it holds.
import { codeOf, hasCode } from './code.js';
import { bestMeasure } from './data.js';
import { badge, el, figure, lineLink, opener, pageLink } from './dom.js';
import { chain, liveFrom } from './graph.js';
import { keptOn } from './kept.js';
import { chosenLoad, graphOf, packagesOn, sizesOn } from './loads.js';
import { address, go, param, params } from './state.js';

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

/** @type {(build: Build, rows: Record<string, Size | undefined>) => HTMLElement} */
const sizes = (build, rows) =>
  el(
    'table',
    {},
    el(
      'tr',
      {},
      el('td'),
      build.measures.map((measure) => el('th', { className: 'figure' }, measure)),
    ),
    Object.entries(rows).map(
      ([name, size]) =>
        size !== undefined &&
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
const importer = (edge) => [lineLink(edge), ` imports ${edge.request || edge.to.name}${remark(edge)}`];
/** @param {Import[]} edges */
const ownFirst = (edges) => edges.toSorted((one, other) => Number(other.from.own) - Number(one.from.own));
/** @param {Chunk} chunk */
const chunkItem = (chunk) => [
  opener(chunk.assets.length ? `asset:${chunk.assets[0].name}` : '', chunk.name),
  chunk.initial ? ' (initial)' : ' (async)',
];

/** @type {(build: Build, title: string, parts: { name: string, size: Size }[], areModules?: boolean) => HTMLElement[]} */
function heaviest(build, title, parts, areModules = true) {
  const measure = bestMeasure(build);
  const sorted = parts.toSorted((one, other) => (other.size[measure] ?? 0) - (one.size[measure] ?? 0));
  return section(title, sorted, ({ name, size }) => [
    opener(areModules ? `module:${name}` : '', name || '(not mapped)'),
    ` ${figure(size, measure)}`,
  ]);
}

/** @type {(build: Build, item: Module | Package) => HTMLElement} */
function sizesOf(build, item) {
  const load = chosenLoad(build);
  const there =
    (load && ('owner' in item ? sizesOn(load, build).get(item) : packagesOn(load, build).get(item))) ?? undefined;
  const hasImports = build.imports.length > 0;
  return sizes(build, {
    'Its own size': item.size,
    'Removing it saves': hasImports ? item.retained : undefined,
    [`Its size on ${param('page')}`]: there,
    [`Removing it saves ${param('page')}`]: load && there && hasImports ? keptOn(load, build, item) : undefined,
  });
}

/** @type {(build: Build, assets: Asset[]) => HTMLElement[]} */
function pagesWith(build, assets) {
  const files = new Set(assets);
  const pages = build.pages.filter((page) => page.load?.assets.some((file) => files.has(file)));
  return pages.length > 1 && pages.length === build.pages.length
    ? [el('h3', {}, 'Every page loads it at the start.')]
    : section('Pages that load it at the start', pages, (page) => pageLink(page.route));
}

/** @param {Module[]} modules */
const filesOf = (modules) => [...new Set(modules.flatMap((module) => module.chunks))].flatMap((chunk) => chunk.assets);

/** @type {(build: Build, modules: Module[]) => HTMLElement[]} */
function chains(build, modules) {
  const load = chosenLoad(build);
  if (!build.imports.length) return [];
  if (load) {
    const edges = chain(build, graphOf(load, build), modules);
    return edges?.length
      ? section(`Why it is on ${param('page')}`, edges, importer, 'ol')
      : [el('h3', {}, `${param('page')} ${edges ? 'starts with it' : 'does not load it at the start'}.`)];
  }
  const found = [];
  for (const entry of build.entries) {
    /** @type {Import[] | null} */
    const edges = found.length < MOST_CHAINS ? chain(build, liveFrom(entry.modules), modules) : null;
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
  sizesOf(build, module),
  codeOf(build, module),
  ...heaviest(build, 'Prebuilt from', module.inner, false),
  ...chains(build, [module]),
  ...pagesWith(build, filesOf([module])),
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
    sizesOf(build, one),
    build.imports.length > 0 &&
      el(
        'p',
        {},
        el(
          'a',
          {
            href: address({
              view: 'whatif',
              cut: [...new Set([...params().getAll('cut'), one.path])],
              lazy: params()
                .getAll('lazy')
                .filter((key) => key !== one.path),
            }),
          },
          'What if it went?',
        ),
      ),
    ...section(
      'Your imports of it',
      [...importers].filter((edge) => edge.from.own),
      importer,
    ),
    ...section(
      'Other copies',
      build.packages.filter((other) => other.name === one.name && other !== one),
      link,
    ),
    ...chains(build, one.modules),
    ...pagesWith(build, filesOf(one.modules)),
    ...section('Chunks', [...new Set(one.modules.flatMap((module) => module.chunks))], chunkItem),
    ...section(
      'Other importers',
      [...importers].filter((edge) => !edge.from.own),
      importer,
    ),
    ...section('Imports', [...imported], link),
    ...heaviest(
      build,
      'Modules',
      one.modules.filter((module) => module.shipped),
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
  ...pagesWith(build, [asset]),
  ...section(
    'Entries that can load it',
    build.entries.filter((entry) =>
      asset.chunks.some((chunk) => entry.initialChunks.includes(chunk) || entry.asyncChunks.includes(chunk)),
    ),
    (entry) => entry.name,
  ),
  ...section('Chunks', asset.chunks, chunkItem),
  ...heaviest(
    build,
    'Modules',
    asset.parts.map(({ module, size }) => ({ name: module.name, size })),
  ),
];

/**
 * Returns the panel's content, which is empty if the build has no such thing, and whether it needs room for code.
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
  return {
    children: content ? [close, ...content.flatMap((child) => child || [])] : [],
    isWide: Boolean(module && hasCode(build, module)),
  };
}
