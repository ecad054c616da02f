// Finds what may be a manifest in a built app, without asking Bundle Doctor's readers, and makes damaged versions of it.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const acorn = require('acorn');

const SKIPPED = /^(node_modules|cache|\.angular|package(-lock)?\.json)$|\.nft\.json$/;
/** A framework writes some manifests for each route, and a few of them stand for the rest. */
const MOST_OF_A_KIND = 3;
const MOST_REMOVALS = 6;

function filesIn(folder, below = '') {
  return fs
    .readdirSync(path.join(folder, below), { withFileTypes: true })
    .filter(({ name }) => !SKIPPED.test(name))
    .flatMap((entry) => {
      const name = path.join(below, entry.name);
      return entry.isDirectory() ? filesIn(folder, name) : entry.isFile() ? [name] : [];
    });
}

/** Returns at most so many items, evenly spread over the list. */
function spread(items, most) {
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (unused, index) => items[Math.floor(((index + 0.5) * items.length) / count)]);
}

/**
 * Returns the build's JSON files, its scripts that are named like a manifest, the server's scripts that name one of the
 * browser's files, and a few HTML pages. `assets` has the names of the browser's files, without their folders.
 */
function manifestsOf({ folder, sources }, assets) {
  const namesAnAsset = (name) => {
    const text = fs.readFileSync(path.join(folder, name), 'utf8');
    return assets.some((asset) => text.includes(asset));
  };
  const isManifest = (name) =>
    /\.(json|html)$|(manifest|routes|precomputed)[^/]*\.[cm]?js$/i.test(name) ||
    (/\.[cm]?js$/.test(name) && !assets.includes(path.basename(name)) && namesAnAsset(name));
  const found = filesIn(folder).filter((name) => !fs.existsSync(path.join(sources, name)) && isManifest(name));
  const kindOf = (name) =>
    name.endsWith('.html') ? `${name.split(path.sep)[0]} pages` : path.basename(name).replace(/\d+/g, '0');
  return [...Map.groupBy(found.sort(), kindOf).values()].flatMap((names) => spread(names, MOST_OF_A_KIND));
}

/** Returns each string in a syntax tree, with the nodes around it from the innermost on. */
function stringsIn(node, around = []) {
  const text = node.type === 'TemplateElement' ? node.value.cooked : node.value;
  if (typeof text === 'string') return [{ text, around: [node, ...around] }];
  const inner = [node, ...around];
  return Object.values(node)
    .flat()
    .filter((child) => typeof child?.type === 'string')
    .flatMap((child) => stringsIn(child, inner));
}

const isPart = (node, parent) => node.type === 'Property' || parent?.type === 'ArrayExpression';
const partsAround = ({ around }) => around.filter((node, index) => isPart(node, around[index + 1]));

/** In `{ "/a": 1 }` the route is the member. In `[{ data: { route: "/a" } }]` it is the whole item. */
function routeAround(string) {
  const parts = partsAround(string).slice(0, 3);
  if (parts[0]?.key === string.around[0]) return parts[0];
  return parts.find((part) => part.type !== 'Property') ?? parts[1] ?? parts[0];
}

function removalsFromCode(name, text, { assets, words }) {
  const code = name.endsWith('.json') ? `(${text})` : text;
  const shift = code === text ? 0 : 1;
  const strings = stringsIn(acorn.parse(code, { ecmaVersion: 'latest', sourceType: 'module' }));
  const isFile = (string) => assets.includes(path.basename(string.text));
  const isRoute = (string) => !isFile(string) && string.text.split('/').some((word) => words.includes(word));
  return [strings.filter(isRoute).map(routeAround), strings.filter(isFile).map((string) => partsAround(string)[0])]
    .flatMap((parts) => spread([...new Set(parts.filter(Boolean))], MOST_REMOVALS))
    .map(({ start, end }) => [start - shift, end - shift + /^(\s*,)?/.exec(code.slice(end))[0].length]);
}

function removalsFromHtml(text, { assets }) {
  const tags = [...text.matchAll(/<link\b[^>]*>|<script\b[^>]*><\/script>/g)];
  const naming = tags.filter(([tag]) => assets.some((asset) => tag.includes(asset)));
  return spread(naming, 2).map(({ 0: tag, index }) => [index, index + tag.length]);
}

/** Cuts a part out. The last item of a list takes the comma before it along, so that JSON stays valid. */
function without(text, start, end) {
  const rest = text.slice(end);
  return (/^\s*[\]}]/.test(rest) ? text.slice(0, start).replace(/,\s*$/, '') : text.slice(0, start)) + rest;
}

/**
 * Returns the damaged texts of a manifest, each with words for what was done. The text is null for a dropped file.
 * `known` has the names of the browser's files as `assets`, and the fixed segments of the routes as `words`.
 */
function damagesOf(name, text, known) {
  const removals = name.endsWith('.html') ? removalsFromHtml(text, known) : removalsFromCode(name, text, known);
  return [
    ['dropped', null],
    ['emptied', ''],
    ...(name.endsWith('.json') ? [['left with no members', '{}']] : []),
    ['cut short', text.slice(0, text.length / 2)],
    ...removals.map(([start, end]) => [
      `without ${text.slice(start, end).replace(/\s+/g, ' ').slice(0, 90)} at ${start}`,
      without(text, start, end),
    ]),
  ];
}

module.exports = { damagesOf, manifestsOf };
