// Walks the import graph as the Java side does, so that the page's savings are those of `doctor why`.
import { sum } from './data.js';

/** @import { Build, Chunk, Entry, Import, Module } from './data.js' */
/** @typedef {{ imports: Set<Import>, modules: Set<Module> }} Cut */

/** @type {Cut} */
const NO_CUT = { imports: new Set(), modules: new Set() };

/**
 * Returns each module that is reached, with the last import of its shortest chain.
 * @param {Module[]} roots
 * @param {Cut} cut
 * @param {(edge: Import) => Module[]} targets
 */
function reach(roots, cut = NO_CUT, targets = (edge) => edge.live) {
  /** @type {Map<Module, Import | null>} */
  const reached = new Map(roots.filter((root) => !cut.modules.has(root)).map((root) => [root, null]));
  for (const module of reached.keys()) {
    for (const edge of module.imports) {
      if (cut.imports.has(edge)) continue;
      for (const target of targets(edge))
        if (!reached.has(target) && !cut.modules.has(target)) reached.set(target, edge);
    }
  }
  return reached;
}

/**
 * Returns the shortest chain from an entry to any of some modules, or null.
 * @param {Entry} entry
 * @param {Module[]} modules
 */
export function chain(entry, modules) {
  const reached = reach(entry.modules);
  const wanted = new Set(modules);
  const nearest = [...reached.keys()].find((module) => wanted.has(module));
  if (!nearest) return null;
  const edges = [];
  for (let edge = reached.get(nearest); edge; edge = reached.get(edge.from)) edges.push(edge);
  return edges.reverse();
}

/**
 * Shipped code that no entry reaches was put there by the bundler or a plugin, and stays whatever is cut.
 * @param {Build} build
 */
function rootsOf(build) {
  let roots = build.entries.flatMap((entry) => entry.modules);
  for (const evenIfImported of [false, true]) {
    const reached = reach(roots);
    roots = roots.concat(
      build.modules.filter(
        (module) =>
          module.shipped &&
          !reached.has(module) &&
          (evenIfImported || !module.importers.some((edge) => edge.live.includes(module))),
      ),
    );
  }
  return roots;
}

/** @type {(roots: Module[], cut: Cut, targets?: (edge: Import) => Module[]) => Set<Module>} */
function lost(roots, cut, targets) {
  const after = reach(roots, cut, targets);
  return new Set([...reach(roots, NO_CUT, targets).keys()].filter((module) => !after.has(module)));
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
  const gone = isCut ? [...lost(rootsOf(build), cut)].filter((module) => module.shipped) : [];
  const entries = build.entries.map((entry) => {
    const initial = new Set(isCut ? entry.initialChunks.flatMap((chunk) => chunk.modules) : []);
    /** @param {Import} edge */
    const staticTargets = (edge) => {
      const targets = build.loadsWholeBarrels && (edge.live.length || !edge.from.shipped) ? [edge.to] : edge.live;
      return edge.lazy ? [] : targets.filter((target) => initial.has(target) || !target.shipped);
    };
    const leavesEntry = lost(isCut ? entry.modules : [], cut);
    const leavesInitial = lost(isCut ? entry.modules : [], cut, staticTargets);
    return {
      entry,
      initial: sizeIn(entry.initialChunks, (module) => leavesInitial.has(module)),
      moved: sizeIn(entry.initialChunks, (module) => leavesInitial.has(module) && !leavesEntry.has(module)),
      async: sizeIn(entry.asyncChunks, (module) => leavesEntry.has(module)),
    };
  });
  return { modules: gone.length, size: sum(gone.map((module) => module.size)), entries };
}
