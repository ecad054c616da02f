// Walks the import graph as the Java side does, so that the page's savings are those of `doctor why`.
import { sum } from './data.js';

/** @import { Build, Chunk, Entry, Import, Module } from './data.js' */
/** @typedef {{ imports: Set<Import>, modules: Set<Module> }} Cut */

/** @type {Cut} */
const NO_CUT = { imports: new Set(), modules: new Set() };

/** @typedef {{ targets: (edge: Import) => Module[], enters: (module: Module) => boolean }} Route */

/** @type {Route} */
const LIVE_IMPORTS = { targets: (edge) => edge.live, enters: () => true };

/**
 * Returns the modules that are reached, nearest first, and by module index the last import of each one's shortest chain.
 * @param {Build} build
 * @param {Module[]} roots
 */
function reach(build, roots, cut = NO_CUT, route = LIVE_IMPORTS) {
  const isReached = new Uint8Array(build.modules.length);
  /** @type {(Import | null)[]} */
  const via = new Array(build.modules.length).fill(null);
  const modules = [...new Set(roots)].filter((root) => !cut.modules.has(root));
  modules.forEach((root) => (isReached[root.index] = 1));
  for (const module of modules) {
    for (const edge of module.imports) {
      for (const target of route.targets(edge)) {
        if (isReached[target.index] || cut.imports.has(edge) || cut.modules.has(target) || !route.enters(target))
          continue;
        isReached[target.index] = 1;
        via[target.index] = edge;
        modules.push(target);
      }
    }
  }
  return { modules, isReached, via };
}

/**
 * Returns the shortest chain from an entry to any of some modules, or null.
 * @param {Build} build
 * @param {Entry} entry
 * @param {Module[]} modules
 */
export function chain(build, entry, modules) {
  const reached = reach(build, entry.modules);
  const wanted = new Set(modules);
  const nearest = reached.modules.find((module) => wanted.has(module));
  if (!nearest) return null;
  const edges = [];
  for (let edge = reached.via[nearest.index]; edge; edge = reached.via[edge.from.index]) edges.push(edge);
  return edges.reverse();
}

/**
 * Shipped code that no entry reaches was put there by the bundler or a plugin, and stays whatever is cut.
 * @param {Build} build
 */
function rootsOf(build) {
  let roots = build.entries.flatMap((entry) => entry.modules);
  for (const evenIfImported of [false, true]) {
    const { isReached } = reach(build, roots);
    roots = roots.concat(
      build.modules.filter(
        (module) =>
          module.shipped &&
          !isReached[module.index] &&
          (evenIfImported || !module.importers.some((edge) => edge.live.includes(module))),
      ),
    );
  }
  return roots;
}

/** @type {(build: Build, roots: Module[], cut: Cut, route?: Route) => Set<Module>} */
function lost(build, roots, cut, route) {
  const { isReached } = reach(build, roots, cut, route);
  return new Set(reach(build, roots, NO_CUT, route).modules.filter((module) => !isReached[module.index]));
}

/** @type {(chunks: Chunk[], counts: (module: Module) => boolean) => import('./data.js').Size} */
const sizeIn = (chunks, counts) =>
  sum(
    [...new Set(chunks.flatMap((chunk) => chunk.assets))].flatMap((asset) =>
      asset.parts.filter((part) => counts(part.module)).map((part) => part.size),
    ),
  );

/**
 * Works out what leaves the build, and each entry. Code that leaves the initial load but is still imported lazily moves.
 * @param {Build} build
 * @param {Cut} cut
 */
export function outcome(build, cut) {
  const isCut = cut.imports.size + cut.modules.size > 0;
  const gone = isCut ? [...lost(build, rootsOf(build), cut)].filter((module) => module.shipped) : [];
  const entries = build.entries.map((entry) => {
    const initial = new Set(isCut ? entry.initialChunks.flatMap((chunk) => chunk.modules) : []);
    /** @type {Route} */
    const staticImports = {
      targets: (edge) =>
        edge.lazy ? [] : build.loadsWholeBarrels && (edge.live.length || !edge.from.shipped) ? [edge.to] : edge.live,
      enters: (module) => initial.has(module) || !module.shipped,
    };
    const leavesEntry = lost(build, isCut ? entry.modules : [], cut);
    const leavesInitial = lost(build, isCut ? entry.modules : [], cut, staticImports);
    return {
      entry,
      initial: sizeIn(entry.initialChunks, (module) => leavesInitial.has(module)),
      moved: sizeIn(entry.initialChunks, (module) => leavesInitial.has(module) && !leavesEntry.has(module)),
      async: sizeIn(entry.asyncChunks, (module) => leavesEntry.has(module)),
    };
  });
  return { modules: gone.length, size: sum(gone.map((module) => module.size)), entries };
}
