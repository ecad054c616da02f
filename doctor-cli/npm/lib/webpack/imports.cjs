// Turns reasons into imports. One import has many reasons: its statement, and each use of a binding. Where the bundler
// skipped a barrel file, the statement points at the barrel and the uses at the modules behind it.
'use strict';

const { shorten } = require('../core/paths.cjs');
const { compare } = require('../core/record.cjs');

/** @import { Import, Module, Range } from '../core/draft.js' */
/** @import { ModuleTable } from './modules.cjs' */
/** @import { Part } from './stats.cjs' */
/** @typedef {{ kind: Import['kind'], isEsm: boolean, isStatement: boolean, isWeak: boolean, use: number }} Type */
/** @typedef {{ to: Module, type: Type, request: string, loc: unknown, name?: string, isLive: boolean }} Use */

/** From the least to the most that an importer can do with its target. */
const USES = /** @type {const} */ (['side-effects', 'exports', 'whole-module']);

/**
 * webpack says "harmony" where Rspack says "esm". The first that fits counts.
 * @type {[RegExp, Import['kind']][]}
 */
const KINDS = [
  [/^import\(\)( context element)?$|^require\.ensure/, 'dynamic-import'],
  [/context/, 'context'],
  // These put their target into the importer's chunk, and do not run it.
  [/^import\(\) |^require\.resolve$/, 'other'],
  [/^(harmony|esm) export/, 'reexport'],
  [/^(harmony|esm)|import/, 'import'],
  [/require/, 'require'],
  [/Worker/, 'worker'],
  [/URL|url/, 'url'],
];

/** @type {Map<string, Type>} */
const types = new Map();

/** @param {string} text */
function typeOf(text) {
  let type = types.get(text);
  if (!type) {
    const kind = KINDS.find(([pattern]) => pattern.test(text))?.[1] ?? 'other';
    const isStatement = ['harmony side effect evaluation', 'esm import', 'esm export import'].includes(text);
    const use = isStatement ? 0 : text === 'cjs require' ? 2 : 1;
    type = { kind, isEsm: kind === 'import' || kind === 'reexport', isStatement, isWeak: /weak/i.test(text), use };
    types.set(text, type);
  }
  return type;
}

/**
 * Takes webpack's object, or the text of stats: `3:0-24` or `3:0-5:1`. webpack counts columns from 0, Rspack from 1;
 * Rspack 1 names the last character, not the place after it.
 * @type {(loc: any, rspackVersion?: string) => Range | undefined}
 */
function rangeOf(loc, rspackVersion) {
  const match = typeof loc === 'string' && /^(\d+):(\d+)(?:-(?:(\d+):)?(\d+))?$/.exec(loc);
  const [line, column, endLine = line, endColumn = column] = match
    ? match.slice(1).map((digits) => digits && Number(digits))
    : [loc?.start?.line, loc?.start?.column, loc?.end?.line, loc?.end?.column];
  if (!(line > 0 && column >= 0)) return undefined;
  const start = Math.max(1, rspackVersion ? column : column + 1);
  const end = Math.max(1, !rspackVersion || rspackVersion.startsWith('1.') ? endColumn + 1 : endColumn);
  return endLine > line || (endLine === line && end > start) ? [line, start, endLine, end] : [line, start, line, start];
}

/** @type {(one: { range?: Range }, other: { range?: Range }) => number} */
const byPlace = ({ range: one }, { range: other }) =>
  one && other ? one[0] - other[0] || one[1] - other[1] : Number(!one) - Number(!other);

/** @type {(one: Use & { range?: Range }, other: Use & { range?: Range }) => number} */
const bestFirst = (one, other) =>
  byPlace(one, other) ||
  one.request.length - other.request.length ||
  compare(one.request, other.request) ||
  compare(one.to.path, other.to.path);

/** @type {(uses: Use[], clean: (text: string) => string, rspackVersion?: string) => Import} */
function importOf(uses, clean, rspackVersion) {
  const statements = uses.filter(({ type }) => type.isStatement);
  const best = (statements.length ? statements : uses)
    .map(({ to, type, request, loc, isLive }) => ({
      to,
      type,
      request,
      loc,
      isLive,
      range: rangeOf(loc, rspackVersion),
    }))
    .reduce((one, other) => (bestFirst(other, one) < 0 ? other : one));
  const live = uses.filter((use) => use.isLive);
  const bindings = uses.filter(({ type }) => type.isEsm && !type.isStatement);
  const onlyReexports =
    uses.some(({ type }) => type.kind === 'reexport') && !bindings.some(({ type }) => type.kind === 'import');
  const names = new Set(bindings.map(({ name }) => name));
  return {
    to: best.to,
    kind: onlyReexports ? 'reexport' : best.type.isEsm ? 'import' : best.type.kind,
    request: shorten(clean(best.request)),
    range: best.range,
    names: best.type.isEsm && !names.has(undefined) ? /** @type {string[]} */ ([...names].sort()) : undefined,
    use: USES[live.reduce((most, { type }) => Math.max(most, type.use), 0)],
    keeps: live.map((use) => use.to),
  };
}

/**
 * A reason does not tell `require.resolveWeak`, which next/dynamic puts beside each `import()`, from `require.resolve`.
 * @type {<R extends { type?: string | null, moduleIdentifier?: string | null }>(reason: R, all: R[]) => boolean}
 */
const isWeakResolve = (reason, all) =>
  reason.type === 'require.resolve' &&
  all.some((other) => other.type === 'import()' && other.moduleIdentifier === reason.moduleIdentifier);

/** @type {(table: ModuleTable, family: Part[], rspackVersion?: string) => void} */
function addImports(table, family, rspackVersion) {
  /** @type {Map<Module, Map<string, Use[]>>} */
  const all = new Map();
  for (const part of family) {
    const ships = part === family[0] || part.chunks.length > 0;
    for (const raw of part.modules.values()) {
      const to = table.rowOf(raw).module;
      for (const reason of raw.reasons ?? []) {
        const from = table.find(part, reason.resolvedModuleIdentifier ?? reason.moduleIdentifier);
        if (!from || from === to) continue;
        const type = typeOf(reason.type ?? '');
        const request = reason.userRequest ?? '';
        // Requests that the bundler made up have no text of their own, so their target tells them apart.
        const isMadeUp = !request || reason.type?.endsWith('context element');
        const key = isMadeUp
          ? `${type.isEsm || type.kind}\0${to.path}${to.variant}`
          : type.isEsm
            ? request
            : `${type.kind}\0${request}`;
        let own = all.get(from);
        if (!own) all.set(from, (own = new Map()));
        let uses = own.get(key);
        if (!uses) own.set(key, (uses = []));
        uses.push({
          to,
          type,
          request,
          loc: reason.loc,
          name: reason.ids && (reason.ids[0] ?? '*'),
          isLive:
            ships &&
            reason.active !== false &&
            !type.isWeak &&
            !isWeakResolve(reason, raw.reasons ?? []) &&
            !raw.buildTimeExecuted,
        });
      }
    }
  }
  for (const [from, own] of all) {
    from.imports = Array.from(own.values(), (uses) => importOf(uses, table.clean, rspackVersion)).sort(
      (one, other) => byPlace(one, other) || compare(one.request, other.request) || compare(one.to.path, other.to.path),
    );
  }
}

module.exports = { addImports, rangeOf };
