// Finds the imports in an ESTree program, and which of them the code that outlived tree-shaking still uses.
'use strict';

const { closure } = require('../core/loads.cjs');

/** @import { Import } from '../core/draft.js' */
/** @typedef {Omit<Import, 'to' | 'keeps'> & { isIdle?: boolean }} Written `isIdle`: nothing that it takes is in use */

/** @typedef {{ kind: Import['kind'], request: string, start: number, end: number, names?: string[], isUsed: boolean }} Found */

/** @param {any} node an identifier or a string */
const nameOf = (node) => node.name ?? node.value;

/** @param {any} node */
const textOf = (node) =>
  node?.type === 'TemplateLiteral' && !node.expressions.length
    ? node.quasis[0].value.cooked
    : typeof node?.value === 'string'
      ? node.value
      : undefined;

/**
 * Calls `visit` on every node but the plain names of properties. Minified code nests too deeply for recursion.
 * @type {(root: any, visit: (node: any) => void) => void}
 */
function walk(root, visit) {
  for (const pending = [root]; pending.length;) {
    const node = pending.pop();
    visit(node);
    for (const key in node) {
      const child = node[key];
      if (typeof child !== 'object' || !child || ((key === 'property' || key === 'key') && !node.computed)) continue;
      if (child.type) pending.push(child);
      else if (Array.isArray(child)) child.forEach((item) => item?.type && pending.push(item));
    }
  }
}

/**
 * Returns the names that a statement declares, if running it can do nothing else.
 * @type {(statement: any) => string[] | undefined}
 */
function inertNames({ type, id, declarations }) {
  if (type === 'FunctionDeclaration') return id && [id.name];
  if (type !== 'VariableDeclaration') return undefined;
  /** @param {any} one */
  const isInert = (one) => one.id.name && (!one.init || /FunctionExpression$|^Literal$/.test(one.init.type));
  return declarations.every(isInert) ? declarations.map((/** @type {any} */ one) => one.id.name) : undefined;
}

/**
 * Returns the names that the kept code mentions. In doubt, code is kept: a local name may hide an imported one.
 * @type {(mentions: Map<any, Set<string>>, keptExports: string[] | undefined) => Set<string>}
 */
function namesInUse(mentions, keptExports) {
  /** @type {Map<string, Set<string>>} */
  const behind = new Map();
  /** @type {Set<string>[]} */
  const kept = [];
  for (const [statement, names] of mentions) {
    const isNamedExport = statement.type === 'ExportNamedDeclaration';
    const declared = inertNames((isNamedExport && statement.declaration) || statement);
    const isShaken =
      declared && (!isNamedExport || (keptExports && !declared.some((name) => keptExports.includes(name))));
    if (isShaken) declared.forEach((name) => behind.set(name, new Set([...(behind.get(name) ?? []), ...names])));
    else kept.push(names);
  }
  return closure(
    kept.flatMap((names) => [...names]),
    (name) => behind.get(name) ?? [],
  );
}

/** @param {any} statement */
function namesTaken({ type, specifiers }) {
  if (type === 'ExportAllDeclaration') return ['*'];
  return specifiers.map((/** @type {any} */ one) => {
    if (one.type === 'ImportNamespaceSpecifier') return '*';
    return one.type === 'ImportDefaultSpecifier' ? 'default' : nameOf(one.imported ?? one.local);
  });
}

/** @param {string} code */
function placer(code) {
  const starts = [0];
  for (let at = code.indexOf('\n'); at >= 0; at = code.indexOf('\n', at + 1)) starts.push(at + 1);
  return (/** @type {number} */ offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      [low, high] = starts[middle] <= offset ? [middle, high] : [low, middle - 1];
    }
    return [low + 1, offset - starts[low] + 1];
  };
}

/**
 * @param {any} program
 * @param {string} code
 * @param {{ withRequire: boolean, keptExports?: string[] }} known
 * @returns {Written[]}
 */
function importsIn(program, code, { withRequire, keptExports }) {
  /** @type {{ node: any, kind: Import['kind'], request: string | undefined }[]} */
  const found = [];
  /** @type {Map<any, Set<string>>} */
  const mentions = new Map();
  for (const statement of program.body) {
    if (statement.source) {
      const kind = statement.type === 'ImportDeclaration' ? 'import' : 'reexport';
      if ((statement.importKind ?? statement.exportKind) !== 'type')
        found.push({ node: statement, kind, request: statement.source.value });
      continue;
    }
    const names = new Set();
    mentions.set(statement, names);
    walk(statement, (node) => {
      if (node.type === 'Identifier' || node.type === 'JSXIdentifier') names.add(node.name);
      else if (node.type === 'ImportExpression')
        found.push({ node, kind: 'dynamic-import', request: textOf(node.source) });
      else if (withRequire && node.type === 'CallExpression' && node.callee.name === 'require')
        found.push({ node, kind: 'require', request: textOf(node.arguments[0]) });
    });
  }
  const inUse = namesInUse(mentions, keptExports);
  return merged(
    found.flatMap(({ node, kind, request }) =>
      request === undefined
        ? []
        : {
            kind,
            request,
            start: node.start,
            end: node.end,
            names: kind === 'import' || kind === 'reexport' ? namesTaken(node) : undefined,
            isUsed: kind !== 'import' || node.specifiers.some((/** @type {any} */ one) => inUse.has(one.local.name)),
          },
    ),
    code,
  );
}

/**
 * Returns one import for each request and kind, in the order of the code.
 * @type {(found: Found[], code: string) => Written[]}
 */
function merged(found, code) {
  const place = placer(
    code.slice(
      0,
      found.reduce((last, { end }) => Math.max(last, end), 0),
    ),
  );
  /** @type {Map<string, Written>} */
  const imports = new Map();
  for (const { kind, request, start, end, names, isUsed } of found.sort((one, other) => one.start - other.start)) {
    const key = `${Boolean(names) || kind} ${request}`;
    const first = imports.get(key);
    const isIdle = !isUsed && (first?.isIdle ?? true);
    imports.set(key, {
      kind: first?.kind === 'import' ? 'import' : kind,
      request,
      range: first?.range ?? place(start).concat(place(end)),
      names: names && (first || names.length > 1 ? [...new Set([...(first?.names ?? []), ...names])] : names),
      use: kind === 'require' ? undefined : isIdle ? 'side-effects' : 'exports',
      isIdle,
    });
  }
  return [...imports.values()];
}

module.exports = { importsIn, merged, placer };
