// What a page or an entry loads at the start: its modules, their sizes there, and the imports that keep them.
import { sum } from './data.js';
import { reach, withStrays } from './graph.js';
import { param } from './state.js';

/** @import { Build, Import, Load, Module, Package, Size } from './data.js' */
/** @import { Cut, Graph } from './graph.js' */

/** @type {<K extends object, V>(work: (key: K, build: Build) => V) => (key: K, build: Build) => V} */
export function remembered(work) {
  const known = new WeakMap();
  return (key, build) => known.get(key) ?? known.set(key, work(key, build)).get(key);
}

/** @param {Build} build */
export function chosenPage(build) {
  const route = param('page');
  return route ? build.pages.find((page) => page.route === route) : undefined;
}

/** @param {Build} build */
export const chosenLoad = (build) => chosenPage(build)?.load ?? null;

/** @type {(load: Load, build: Build) => Map<Module, Size>} */
export const sizesOn = remembered((load) => {
  const sizes = new Map();
  for (const asset of load.assets)
    for (const { module, size } of asset.parts)
      sizes.set(module, sizes.has(module) ? sum([sizes.get(module), size]) : size);
  return sizes;
});

/** @type {(load: Load, build: Build) => Map<Package, Size>} */
export const packagesOn = remembered((load, build) => {
  const byOwner = Map.groupBy(sizesOn(load, build), ([module]) => module.owner);
  return new Map(
    [...byOwner].flatMap(([owner, parts]) => (owner ? [[owner, sum(parts.map(([, size]) => size))]] : [])),
  );
});

/**
 * It follows static imports, also through modules that ship nothing. An import() counts where it alone explains why its
 * target is loaded, as a route's does.
 * @type {(load: Load, build: Build) => Graph}
 */
export const graphOf = remembered((load, build) => {
  const held = [...sizesOn(load, build).keys()];
  const isHeld = new Uint8Array(build.modules.length);
  held.forEach((module) => (isHeld[module.index] = 1));
  /** @param {Module} module */
  const enters = (module) => isHeld[module.index] || !module.shipped;
  /** @param {Import} edge */
  const eager = (edge) => {
    const all = edge.lazy || !edge.live.length ? [] : build.loadsWholeBarrels ? [edge.to] : edge.live;
    return all.every(enters) ? all : all.filter(enters);
  };
  const files = new Set(load.assets);
  const roots = build.entries
    .filter((entry) =>
      entry.initialChunks.every((chunk) => chunk.assets.every((asset) => asset.type !== 'js' || files.has(asset))),
    )
    .flatMap((entry) => entry.modules.filter(enters));
  const [isImported, isAskedFor] = [new Uint8Array(isHeld.length), new Uint8Array(isHeld.length)];
  for (const module of reach(build, { roots: [...roots, ...held], targets: eager }).modules) {
    for (const edge of module.imports) {
      for (const target of eager(edge)) isImported[target.index] = 1;
      if (edge.lazy) isAskedFor[edge.to.index] = 1;
    }
  }
  /** @param {Import} edge */
  const targets = (edge) =>
    edge.lazy && isHeld[edge.to.index] && !isImported[edge.to.index] ? [edge.to] : eager(edge);
  return withStrays(build, { roots, targets }, held, ({ index }) => isImported[index] + isAskedFor[index] > 0);
});

/**
 * Returns the whole modules that leave a load.
 * @type {(load: Load, build: Build, cut: Cut) => Module[]}
 */
export function leaving(load, build, cut) {
  const { isReached } = reach(build, graphOf(load, build), cut);
  return [...sizesOn(load, build).keys()].filter((module) => !isReached[module.index]);
}

/**
 * Returns the share of each module that did not run on a page. With no page, it is the least share on any page that loads it.
 * @type {(build: Build, load: Load | null) => Map<Module, number>}
 */
export function unusedShares(build, load) {
  const shares = new Map();
  for (const one of (load ? [load] : build.loads).filter(({ unused }) => unused))
    for (const [module, size] of sizesOn(one, build))
      shares.set(
        module,
        Math.min(shares.get(module) ?? 1, (one.unused?.modules.get(module) ?? 0) / (size.parsed || 1)),
      );
  return shares;
}
