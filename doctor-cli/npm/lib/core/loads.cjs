// What loads what, for the bundlers whose chunks import each other as modules do.
'use strict';

const path = require('node:path');

/** @import { Chunk, Entry, Import, Module } from './draft.js' */
/** @typedef {{ imports: Chunk[], lazy: Chunk[] }} Links */

/** @type {<T>(start: Iterable<T>, next: (item: T) => Iterable<T>) => Set<T>} */
function closure(start, next) {
  const reached = new Set(start);
  for (const item of reached) for (const other of next(item)) reached.add(other);
  return reached;
}

/**
 * Gives each chunk its children, and returns the entries. Those that share a name go by their ids.
 * @param {Map<Chunk, Links>} links
 * @param {{ id: string, name: string, modules: Module[], chunks: Chunk[] }[]} starts
 * @returns {Entry[]}
 */
function linkChunks(links, starts) {
  /** @param {Iterable<Chunk>} chunks */
  const withImports = (chunks) => closure(chunks, (chunk) => links.get(chunk)?.imports ?? []);
  for (const [chunk, { lazy }] of links) {
    const loaded = withImports([chunk]);
    for (const child of withImports(lazy)) if (!loaded.has(child)) chunk.children.add(child);
  }
  /** @type {(names: string[], other: (index: number) => string) => string[]} */
  const apart = (names, other) =>
    names.map((name, index) => (names.indexOf(name) === names.lastIndexOf(name) ? name : other(index)));
  const given = starts.map(({ name }) => name);
  const byId = apart(given, (index) => starts[index].id.slice(0, -path.extname(starts[index].id).length || undefined));
  const names = apart(
    apart(byId, (index) => starts[index].id),
    (index) => starts[index].chunks[0].id,
  );
  return starts.map(({ id, modules, chunks }, index) => {
    const initial = withImports(chunks);
    const all = closure(initial, (chunk) => [...(links.get(chunk)?.imports ?? []), ...chunk.children]);
    return { id, name: names[index], modules, initial, async: [...all].filter((chunk) => !initial.has(chunk)) };
  });
}

/**
 * Narrows what each import keeps to what ships, or leads to something that does.
 * @param {Module[]} modules
 * @param {Iterable<Module>} shipped
 */
function dropShakenImports(modules, shipped) {
  /** @type {Map<Module, Module[]>} */
  const importers = new Map(modules.map((module) => [module, []]));
  for (const module of modules)
    for (const { keeps } of module.imports) keeps.forEach((kept) => importers.get(kept)?.push(module));
  const live = closure(shipped, (module) => importers.get(module) ?? []);
  for (const module of modules) {
    const isLive = (/** @type {Module} */ kept) => live.has(kept.kind === 'external' ? module : kept);
    for (const edge of module.imports) if (!edge.keeps.every(isLive)) edge.keeps = edge.keeps.filter(isLive);
  }
}

/** A module with more imports, such as an index of icons, has them indexed by their targets. */
const MOST_SEARCHED_IMPORTS = 32;

/** @type {WeakMap<Module, Map<Module, Import[]>>} */
const importsByTarget = new WeakMap();

/** @type {(index: Map<Module, Import[]>, edge: Import) => Map<Module, Import[]>} */
const withImport = (index, edge) => index.set(edge.to, [...(index.get(edge.to) ?? []), edge]);

/**
 * Adds an import, or joins it to the module's other one of the same target, request and kind.
 * @type {(from: Module, edge: Import) => void}
 */
function addImport(from, edge) {
  if (from.imports.length > MOST_SEARCHED_IMPORTS && !importsByTarget.has(from))
    importsByTarget.set(from, from.imports.reduce(withImport, new Map()));
  const index = importsByTarget.get(from);
  const same = (index ? index.get(edge.to) : from.imports)?.find(
    ({ to, request, kind }) => to === edge.to && request === edge.request && kind === edge.kind,
  );
  if (same) same.keeps = [...same.keeps, ...edge.keeps];
  else if (edge.to !== from) {
    from.imports.push(edge);
    if (index) withImport(index, edge);
  }
}

module.exports = { addImport, closure, dropShakenImports, linkChunks };
