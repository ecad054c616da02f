// Adds what loaders did to each module: their times, their output, and where its imports stand in the source.
'use strict';

const { SourceMap } = require('node:module');
const { relative } = require('../core/paths.cjs');

/** @import { Module, Range } from '../core/draft.js' */
/** @import { ModuleTable } from './modules.cjs' */

/** @type {(map: SourceMap, range: Range) => Range | undefined} */
function inSource(map, [line, column]) {
  const origin = map.findEntry(line - 1, column - 1);
  if (!('originalLine' in origin) || origin.generatedLine !== line - 1) return undefined;
  const start = [origin.originalLine + 1, origin.originalColumn + 1];
  return [...start, ...start];
}

/**
 * Keeps the loaders' output, and returns their map.
 * @type {(module: Module, output: any) => SourceMap | undefined}
 */
function keepOutput(module, output) {
  const map = output.map();
  module.code = output.source().toString();
  // Where the loaders gave no map, the bundler makes up one from the code to itself.
  if (!map || map.sourcesContent?.[0] === module.code) return undefined;
  const slim = { sources: map.sources, mappings: map.mappings };
  module.codeMap = JSON.stringify(slim);
  return map.sources.length === 1 ? new SourceMap(/** @type {any} */ ({ ...slim, names: map.names })) : undefined;
}

/**
 * Rspack's stats do not say what an import takes, and loaders may have written imports that the source lacks.
 * @type {(module: Module, dependencies: any[]) => void}
 */
function addNames(module, dependencies) {
  const uses = dependencies.map(({ request, ids }) => ({ request, ids })).filter(({ ids }) => ids);
  for (const edge of module.imports.filter(({ kind }) => kind === 'import' || kind === 'reexport')) {
    const names = uses.filter(({ request }) => request === edge.request).map(({ ids }) => ids[0] ?? '*');
    if (names.length) edge.names = [...new Set(names)].sort();
  }
}

/** @type {(table: ModuleTable, compilation: any, loaderTimes: Map<string, Record<string, number>>) => void} */
function addTransforms(table, compilation, loaderTimes) {
  /** @type {Map<string, Module>} */
  const wanted = new Map();
  for (const [module, { identifier, moduleType }] of table.mains) {
    if (module.loaders && !module.path.includes('node_modules') && moduleType.startsWith('javascript'))
      wanted.set(identifier, module);
  }
  /** @type {Map<Module, SourceMap | undefined>} */
  const maps = new Map();
  // Rspack takes a second to list the modules of a large build.
  for (const outer of wanted.size ? compilation.modules : []) {
    for (const member of outer.modules ?? [outer]) {
      const module = wanted.get(member.identifier());
      const output = module && !maps.has(module) && member.originalSource?.();
      if (!module || !output) continue;
      maps.set(module, keepOutput(module, output));
      if (compilation.compiler.webpack.rspackVersion) addNames(module, member.dependencies ?? []);
    }
  }
  for (const module of table.all().filter(({ loaders }) => loaders)) {
    const map = maps.get(module);
    for (const edge of module.imports) edge.range = map && edge.range && inSource(map, edge.range);
  }
  for (const [identifier, module] of table.byIdentifier()) {
    for (const [loader, millis] of Object.entries(loaderTimes.get(identifier) ?? {})) {
      const name = relative(table.context, loader);
      module.loaderMillis = { ...module.loaderMillis, [name]: (module.loaderMillis?.[name] ?? 0) + millis };
    }
  }
}

module.exports = { addTransforms };
