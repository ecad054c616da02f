// Describes the chunks of a compilation and its children, and what each entry loads.
'use strict';

const { closure } = require('../core/loads.cjs');
const { compare } = require('../core/record.cjs');
const { membersOf } = require('./modules.cjs');

/** @import { Chunk, Entry, Module } from '../core/draft.js' */
/** @import { ModuleTable } from './modules.cjs' */
/** @import { Part, RawModule } from './stats.cjs' */
/** @typedef {{ chunk: Chunk, raw: any, part: Part, find: (ids: unknown[]) => Chunk[] }} Row */

/**
 * A child compilation's ids may clash with its parent's, so they get a prefix.
 * @type {(part: Part, prefix: string, table: ModuleTable) => Row[]}
 */
function rowsOf(part, prefix, table) {
  /** @type {Map<unknown, Set<RawModule>>} */
  const held = new Map(part.chunks.map(({ id }) => [id, new Set()]));
  for (const raw of part.modules.values()) raw.chunks?.forEach((id) => held.get(id)?.add(raw));
  /** @type {Map<unknown, Chunk>} */
  const byId = new Map();
  /** @param {unknown[]} ids */
  const find = (ids) => ids.flatMap((id) => byId.get(id) ?? []);
  const rows = part.chunks.map((raw) => {
    const units = held.get(raw.id) ?? new Set();
    for (const unit of [...units]) unit.modules?.forEach((member) => member !== unit && units.delete(member));
    /** @type {Chunk} */
    const chunk = {
      id: prefix + raw.id,
      names: raw.names,
      files: [...raw.files, ...[...raw.auxiliaryFiles].filter((name) => /\.wasm($|\?)/.test(name))].sort(),
      children: new Set(),
      units: [...units]
        .sort((one, other) => compare(one.identifier, other.identifier))
        .map((unit) => ({
          id: unit.id?.toString(),
          modules: membersOf(unit).map((member) => table.rowOf(member).module),
          style: table.rowOf(unit).name.isStyle || undefined,
        })),
    };
    byId.set(raw.id, chunk);
    return { chunk, raw, part, find };
  });
  for (const { chunk, raw } of rows) find(raw.children ?? []).forEach((child) => chunk.children.add(child));
  return rows.sort(({ chunk: one }, { chunk: other }) => one.id.length - other.id.length || compare(one.id, other.id));
}

/**
 * Adds the import from a loader's stub to the entry of the child compilation that it starts.
 * @type {(family: Part[], table: ModuleTable) => void}
 */
function linkChildCompilations(family, table) {
  const starters = new Map(
    table.all().flatMap((module) => (module.variant?.endsWith(' (starter)') ? [[module.path, module]] : [])),
  );
  for (const child of family.slice(1).filter((part) => part.chunks.length)) {
    for (const raw of child.modules.values()) {
      const worker = table.rowOf(raw).module;
      const starter = starters.get(worker.path);
      if (starter && starter !== worker && raw.reasons?.some(({ type }) => type === 'entry'))
        starter.imports.push({ to: worker, kind: 'worker', request: '', use: 'exports', keeps: [worker] });
    }
  }
}

/**
 * Ties each worker's chunks to the chunks that start it, and returns those links: the bundler gives them no parent.
 * @type {(rows: Row[], top: Part) => Map<Chunk, Chunk[]>}
 */
function linkWorkers(rows, top) {
  /** @type {Map<Module, Chunk[]>} */
  const groups = new Map();
  for (const { chunk, raw, part, find } of rows.filter((row) => !row.raw.initial || row.part !== top)) {
    const group = [chunk, ...find(raw.siblings ?? [])];
    const hasRuntime = raw.entry || part.chunks.some((other) => other.entry && raw.siblings?.includes(other.id));
    for (const module of hasRuntime ? chunk.units.flatMap((unit) => unit.modules) : [])
      groups.set(module, [...(groups.get(module) ?? []), ...group]);
  }
  return new Map(
    rows.map(({ chunk }) => {
      const workers = (groups.size ? chunk.units : [])
        .flatMap((unit) => unit.modules.flatMap((module) => module.imports))
        .flatMap((edge) => (edge.kind === 'worker' && edge.keeps.length ? (groups.get(edge.to) ?? []) : []));
      workers.forEach((worker) => chunk.children.add(worker));
      return [chunk, workers];
    }),
  );
}

/**
 * Returns the modules that each entry starts from.
 * @type {(top: Part, table: ModuleTable, ownChunks: (name: string) => Chunk[]) => Map<string, Module[]>}
 */
function entryModules(top, table, ownChunks) {
  const names = Object.keys(top.entrypoints);
  const origins = top.chunks.flatMap((chunk) => chunk.origins ?? []).filter((origin) => !origin.moduleIdentifier);
  const starts = new Map(names.map((name) => [name, /** @type {Module[]} */ ([])]));
  for (const raw of top.modules.values()) {
    for (const { type, loc, userRequest, moduleIdentifier, resolvedModuleIdentifier } of raw.reasons ?? []) {
      if (resolvedModuleIdentifier || moduleIdentifier || !/(^| )entry$/.test(type ?? '')) continue;
      const { module } = table.rowOf(raw);
      // webpack names the entry in the reason; Rspack only in the chunk's origins.
      const named = [loc?.name ?? loc].filter((name) => starts.has(name));
      const asked = origins.filter((origin) => origin.request === userRequest && starts.has(origin.loc));
      /** @param {string} name */
      const holdsIt = (name) =>
        ownChunks(name).some(({ units }) => units.some((unit) => unit.modules.includes(module)));
      for (const name of named.length
        ? named
        : asked.length
          ? asked.map((origin) => origin.loc)
          : names.filter(holdsIt))
        starts.get(name)?.push(module);
    }
  }
  return starts;
}

/** @type {(compilation: any, family: Part[], table: ModuleTable) => { chunks: Chunk[], entries: Entry[] }} */
function describeChunks(compilation, family, table) {
  const [top] = family;
  const rows = family.flatMap((part, index) => rowsOf(part, index ? `child${index}:` : '', table));
  /** @param {unknown[]} ids */
  const find = (ids) => (top.chunks.length ? rows[0].find(ids) : []);
  /** @param {Iterable<any>} groups */
  const chunksOf = (groups) =>
    [...groups].flatMap((group) => find(group.chunks.map((/** @type {any} */ one) => one.id)));
  linkChildCompilations(family, table);
  const workers = linkWorkers(rows, top);
  const starts = entryModules(top, table, (name) => find(top.entrypoints[name].chunks));
  const entries = Array.from(compilation.entrypoints, (/** @type {any} */ [name, entrypoint]) => {
    // With dependOn, the other entry is a parent and loads first.
    const groups = closure([entrypoint], (group) =>
      group.getParents().filter((/** @type {any} */ one) => one.isInitial()),
    );
    const initial = new Set(chunksOf(groups));
    // A chunk that entries share has the children of them all; their groups do not. Early Rspack lists only the former.
    const loaded = entrypoint.childrenIterable
      ? chunksOf(closure(groups, (group) => [...group.childrenIterable].filter((child) => !child.isInitial())))
      : [...closure(initial, (chunk) => chunk.children)];
    const inWorkers = closure(
      loaded.flatMap((chunk) => workers.get(chunk) ?? []),
      (chunk) => chunk.children,
    );
    return {
      id: name,
      name,
      modules: [name, ...Array.from(groups, (group) => group.name)].flatMap((one) => starts.get(one) ?? []),
      initial,
      async: [...loaded, ...inWorkers].filter((chunk) => !initial.has(chunk)),
    };
  });
  return { chunks: rows.map(({ chunk }) => chunk), entries };
}

module.exports = { describeChunks };
