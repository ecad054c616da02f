// Finds the style sheets that others take in with @import. Vite inlines them, so its graph has no trace of them.
'use strict';

const fs = require('node:fs');
const { closure } = require('../core/loads.cjs');
const { withoutQuery } = require('../core/paths.cjs');
const { styleLength } = require('./modules.cjs');
const { placer } = require('./syntax.cjs');

/** @import { Edge, GraphNode } from './graph.cjs' */
/** @typedef {{ node: GraphNode, length: number }} Sheet */

const IMPORT = /@import\s*(?:url\(\s*)?(?:"([^"]+)"|'([^']+)'|([^\s"'{;)]+)\s*\))[^;\n]*;?/g;
const AS_VITE_DOES = { extensions: ['.css'], mainFields: ['style'], conditions: ['style'], preferRelative: true };

/** @param {string} id */
function textOf(id) {
  try {
    return fs.readFileSync(withoutQuery(id), 'utf8').replace(/\/\*[^]*?\*\//g, (note) => note.replace(/./g, ' '));
  } catch {
    return '';
  }
}

/** @type {(id: string, resolve: (request: string, importer: string) => Promise<string | undefined>) => Promise<Sheet>} */
async function readSheet(id, resolve) {
  const text = textOf(id);
  /** @type {Edge[]} */
  const imports = [];
  for (const found of text.matchAll(IMPORT)) {
    const request = found[1] ?? found[2] ?? found[3];
    const to = await resolve(request, withoutQuery(id)).catch(() => undefined);
    const range = [found.index, found.index + found[0].length].flatMap(placer(text));
    if (to?.endsWith('.css') && fs.existsSync(to)) imports.push({ to, kind: 'other', request, range });
  }
  const node = { id, format: undefined, imports, externals: [], fileReferences: [] };
  return { node, length: styleLength(text.replace(IMPORT, '')) };
}

/**
 * Shares out each compiled sheet's length. What a tool such as Tailwind has added stays with the sheet that imports.
 * @param {Map<string, number>} compiled the length of each style module
 * @param {any} vite its config
 */
async function inlinedSheets(compiled, vite) {
  const resolve = vite?.createResolver({ ...AS_VITE_DOES, tryIndex: false });
  /** @type {Map<string, Sheet>} */
  const sheets = new Map();
  const wanted = new Set(resolve ? compiled.keys() : []);
  for (const id of wanted) {
    const sheet = await readSheet(id, resolve);
    sheets.set(id, sheet);
    sheet.node.imports.forEach(({ to }) => wanted.add(to));
  }
  /** @param {string} id */
  const withInlined = (id) => [...closure([id], (one) => sheets.get(one)?.node.imports.map(({ to }) => to) ?? [])];
  const lengths = new Map(compiled);
  for (const [id, whole] of compiled) {
    const parts = withInlined(id).flatMap((one) => sheets.get(one) ?? []);
    const scale = Math.min(
      1,
      whole /
        Math.max(
          1,
          parts.reduce((sum, { length }) => sum + length, 0),
        ),
    );
    let rest = whole;
    for (const { node, length } of parts.filter((part) => part.node.id !== id)) {
      lengths.set(node.id, Math.floor(length * scale));
      rest -= Math.floor(length * scale);
    }
    lengths.set(id, rest);
  }
  return {
    graph: [...sheets.values()].map(({ node }) => node).filter(({ imports }) => imports.length),
    lengths,
    withInlined,
  };
}

/**
 * Returns the length of the styles that a script adds to the page itself. Vite ends their text with a comment.
 * @param {string} code
 */
function injectedLength(code) {
  const end = code.indexOf('/*$vite$:1*/');
  return end < 0 ? 0 : end - code.lastIndexOf('.textContent', end);
}

module.exports = { injectedLength, inlinedSheets };
