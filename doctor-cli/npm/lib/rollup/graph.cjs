// Reads the module graph of Rollup or Rolldown. It names each module's targets; the syntax adds how they are asked for.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { statOf } = require('../core/files.cjs');
const { closure } = require('../core/loads.cjs');
const { fileOf } = require('./modules.cjs');
const { isSpelledAlike, skim } = require('./skim.cjs');
const { importsIn } = require('./syntax.cjs');

/** @import { Import, Module } from '../core/draft.js' */
/** @import { SeenChunk } from './chunks.cjs' */
/** @import { Written } from './syntax.cjs' */
/** @typedef {Omit<Import, 'to' | 'keeps'> & { to: string, isShaken?: boolean }} Edge */
/**
 * @typedef {object} GraphNode
 * @property {string} id
 * @property {Module['format']} format
 * @property {Edge[]} imports
 * @property {string[]} externals those of its targets that are outside the bundle
 * @property {string[]} fileReferences what stands in its code for the addresses of emitted files
 */

const SCRIPT = /^[^?]*\.[cm]?[jt]sx?$/;
const FILE_REFERENCE = /(?:__VITE_WORKER_ASSET__([\da-z]{8})__|import\.meta\.ROLL(?:UP|DOWN)_FILE_URL_([\w$]+))/g;

/** @param {string} id */
function sourceOf(id) {
  try {
    return path.isAbsolute(id) && SCRIPT.test(id) ? fs.readFileSync(id, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Returns nothing for code that this bundler's parser cannot read, such as TypeScript in Rollup.
 * @type {(context: any, code: string, file: string) => any}
 */
function parse(context, code, file) {
  const lang = /\.[cm]?(tsx?)$/.exec(file)?.[1] ?? 'jsx';
  try {
    return context.parse(
      code,
      context.meta.rolldownVersion ? { lang } : { allowReturnOutsideFunction: true, jsx: true },
    );
  } catch {
    return undefined;
  }
}

/**
 * Pairs requests with targets. Statements come in the same order in both. Calls may not, since Rolldown moves a
 * variable's value to its only use. In doubt, the bundler is asked.
 * @type {(context: any, id: string, written: Written[], targets: string[]) => Promise<Map<string, string | undefined>>}
 */
async function resolveAll(context, id, written, targets) {
  const requests = [...new Set(written.map(({ request }) => request))];
  const isMixed = new Set(written.map(({ kind }) => kind === 'require')).size > 1;
  const isInOrder =
    requests.length === 1 ||
    written.every(({ kind }) => kind !== 'require' && kind !== 'dynamic-import') ||
    requests.every((request, index) => isSpelledAlike(request, targets[index] ?? ''));
  if (requests.length === targets.length && !isMixed && isInOrder)
    return new Map(requests.map((request, index) => [request, targets[index]]));
  const resolved = new Map();
  for (const { request, kind } of targets.length ? written : []) {
    const isRequire = kind === 'require';
    const how = { kind: isRequire ? 'require-call' : 'import-statement', custom: { 'node-resolve': { isRequire } } };
    const target = (await context.resolve(request, id, how).catch(() => null))?.id ?? request;
    resolved.set(
      request,
      targets.find((one) => one === target) ?? targets.find((one) => fileOf(one) === fileOf(target)),
    );
  }
  return resolved;
}

/**
 * The bundler parsed the code that plugins made. Only places in the source are of use.
 * @type {(context: any, info: any, written: Written[]) => Written[]}
 */
function asInSource(context, { id, code }, written) {
  const source = id.includes('node_modules') ? undefined : sourceOf(id);
  if (source === undefined ? SCRIPT.test(id) && statOf(id)?.size === Buffer.byteLength(code) : source === code)
    return written;
  const program = source !== undefined && parse(context, source, id);
  const originals = program ? importsIn(program, source, { withRequire: true }) : [];
  return written.map((one) => ({
    ...one,
    range: originals.find(({ request, kind }) => request === one.request && kind === one.kind)?.range,
  }));
}

/**
 * A library's module that keeps all its exports uses all its imports, so only the others need a syntax tree.
 * @type {(context: any, info: any, targets: string[], keptExports: string[] | undefined) => Written[]}
 */
function importsOf(context, info, targets, keptExports) {
  const { id, code } = info;
  const isWhole = !keptExports || keptExports.length >= info.exports?.length;
  const maySkim = code && isWhole && id.includes('node_modules') && !info.dynamicallyImportedIds.length;
  const skimmed = maySkim && skim(code, targets, info.inputFormat === 'cjs');
  const program = !skimmed && code && parse(context, code, id);
  const withRequire = Boolean(context.meta.rolldownVersion);
  return asInSource(
    context,
    { id, code: code ?? '' },
    skimmed || (program ? importsIn(program, code, { withRequire, keptExports }) : []),
  );
}

/** @type {(context: any, info: any, keptExports: string[] | undefined) => Promise<Edge[]>} */
async function writtenEdges(context, info, keptExports) {
  const eager = info.importedIds.filter((/** @type {string} */ id) => !id.startsWith('\0rolldown/'));
  const written = importsOf(context, info, eager, keptExports);
  const edges = [];
  for (const isLazy of [false, true]) {
    const some = written.filter(({ kind }) => (kind === 'dynamic-import') === isLazy);
    if (!some.length) continue;
    const targets = await resolveAll(context, info.id, some, isLazy ? info.dynamicallyImportedIds : eager);
    for (const { kind, request: spelled, range, names, use, isIdle } of some) {
      const to = targets.get(spelled);
      if (!to) continue;
      const isShaken = isIdle && context.getModuleInfo(to)?.moduleSideEffects === false;
      // Plugins spell their own imports with an id, which holds a path of this machine.
      const request = spelled.startsWith('\0') || (spelled === to && path.isAbsolute(to)) ? '' : spelled;
      // Vite turns a page's script elements into imports, but they start the page rather than take from a module.
      if (info.id.endsWith('.html')) edges.push({ to, kind: isLazy ? kind : 'other', request });
      else edges.push({ to, kind, request, range, names, use, isShaken });
    }
  }
  return edges;
}

/**
 * Rollup's CommonJS plugin turns each require() into an import of a helper. It notes the targets, and the source has the rest.
 * @type {(context: any, info: any) => Promise<Edge[]>}
 */
async function requiredEdges(context, { id, meta, importedIds }) {
  /** @type {string[]} */
  const targets = (meta?.commonjs?.requires ?? []).map((/** @type {any} */ { resolved }) => resolved.id);
  const source = targets.length ? sourceOf(id) : undefined;
  const program = source !== undefined && parse(context, source, id);
  const calls = program
    ? importsIn(program, source, { withRequire: true }).filter(({ kind }) => kind === 'require')
    : [];
  const resolved = await resolveAll(context, id, calls, targets);
  return targets.flatMap((target) => {
    const { request = '', range } = calls.find((call) => resolved.get(call.request) === target) ?? {};
    const to = importedIds.find((/** @type {string} */ one) => fileOf(one) === target);
    return to ? { to, kind: 'require', request, range } : [];
  });
}

/** @type {(context: any, info: any, keptExports: string[] | undefined) => Promise<Edge[]>} */
async function parsedEdges(context, info, keptExports) {
  const required = info.meta?.commonjs ? await requiredEdges(context, info) : [];
  const written =
    info.meta?.commonjs?.isCommonJS && !info.dynamicallyImportedIds.length
      ? []
      : await writtenEdges(context, info, keptExports);
  return [
    ...written.filter((edge) => edge.request || !required.some(({ to }) => fileOf(to) === fileOf(edge.to))),
    ...required,
  ];
}

/** @type {(info: any) => Module['format']} */
function formatOf({ id, meta, inputFormat, exports }) {
  if (!SCRIPT.test(id)) return undefined;
  if (meta?.commonjs?.isCommonJS || inputFormat === 'cjs') return 'commonjs';
  return inputFormat === 'es' || exports?.length ? 'esm' : undefined;
}

/**
 * @param {any} context the plugin's
 * @param {SeenChunk[]} chunks
 * @returns {Promise<GraphNode[]>}
 */
async function readGraph(context, chunks) {
  const left = new Map(chunks.flatMap(({ modules }) => [...modules]));
  /** @type {Map<string, any>} */
  const infos = new Map(
    Array.from(context.getModuleIds(), (/** @type {string} */ id) => [id, context.getModuleInfo(id)]),
  );
  /** Rolldown copies a module's code each time that it is asked for. @param {any} info */
  const isOutside = (info) =>
    info?.isExternal ?? (!/^(es|cjs)$/.test(info?.inputFormat) && (info?.code ?? null) === null);
  const inside = new Set([...infos.keys()].filter((id) => !isOutside(infos.get(id))));
  const isExternal = (/** @type {string} */ id) => !inside.has(id);
  const shipped = [...left].filter(([, { length }]) => length).map(([id]) => id);
  const live = closure(shipped, (id) => [
    ...(infos.get(id)?.importers ?? []),
    ...(infos.get(id)?.dynamicImporters ?? []),
  ]);
  const nodes = [];
  for (const [id, info] of infos) {
    if (isExternal(id)) continue;
    /** @type {[string, Edge['kind']][]} */
    const targets = [
      ...info.importedIds.map((/** @type {string} */ to) => [to, 'import']),
      ...info.dynamicallyImportedIds.map((/** @type {string} */ to) => [to, 'dynamic-import']),
    ];
    // Most of a large graph is library code that was shaken out whole, and is not worth parsing.
    const isWorthParsing = targets.length && (live.has(id) || !id.includes('node_modules'));
    const edges = isWorthParsing ? await parsedEdges(context, info, left.get(id)?.exports) : [];
    const [eager, lazy] = [new Set(), new Set()];
    const foundOf = (/** @type {string} */ kind) => (kind === 'dynamic-import' ? lazy : eager);
    for (const { to, kind } of edges) foundOf(kind).add(fileOf(to));
    const unwritten = targets.filter(([to, kind]) => !foundOf(kind).has(fileOf(to)));
    nodes.push({
      id,
      format: formatOf(info),
      imports: [...edges, ...unwritten.map(([to, kind]) => ({ to, kind, request: '' }))],
      externals: targets.map(([to]) => to).filter(isExternal),
      fileReferences: live.has(id)
        ? Array.from(
            (info.code ?? '').matchAll(FILE_REFERENCE),
            (/** @type {string[]} */ [, digest, reference]) => digest ?? reference,
          )
        : [],
    });
  }
  return nodes;
}

module.exports = { readGraph };
