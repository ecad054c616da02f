// Takes a module's identifier apart. The names must be those that the reader of stats gives.
'use strict';

const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { relative, shorten, withoutQuery } = require('../core/paths.cjs');

/** @import { ModuleName } from '../core/draft.js' */
/** @import { RawModule } from './stats.cjs' */
/** @typedef {ModuleName & { loaders: string[], isStyle: boolean }} Name */

const CONCATENATION_HASH = /[| ][0-9a-f]{16,64}$/;
const CONTEXT = /[| ](sync|lazy|lazy-once|eager|weak|async-weak)(?=\||$| (non)?recursive| \/[^|]*\/[a-z]*( |$))/;
const FEDERATION =
  /^(consume[- ]shared[- ]module|provide (shared )?module|remote|container entry|fallback|shared entry)[ |]/;
const MADE_UP = /^(multi|dll|delegated|missing|lazy-compilation-proxy)[ |]/;

/**
 * Returns what takes colour codes and the build's folder out of a text.
 * @param {string} context
 */
function cleaner(context) {
  const slashed = context.replaceAll('\\', '/');
  const folderName = path.basename(context);
  return (/** @type {string} */ text) => {
    const plain = text.includes('\u001b') ? stripVTControlCharacters(text) : text;
    if (!folderName || !plain.includes(folderName)) return plain;
    return plain
      .replaceAll(`${slashed}/`, './')
      .replaceAll(`${context}\\`, '.\\')
      .replaceAll(`${slashed.replaceAll('/', '%2F')}%2F`, '')
      .replaceAll(`'${context}'`, "'.'");
  };
}

/** @param {string} identifier a concatenation's */
const rootOf = (identifier) => identifier.replace(CONCATENATION_HASH, '');

/**
 * Cuts the layer and the CSS plugins' counters, which follow a bar. A file's name may hold a bar too.
 * @type {(raw: RawModule, resource: string, isStyle: boolean) => string}
 */
function withoutTrailers({ nameForCondition, layer, name }, resource, isStyle) {
  const known = nameForCondition && resource.startsWith(nameForCondition) ? nameForCondition.length : 0;
  const bar = resource.indexOf('|', known);
  return bar >= 0 && (known || isStyle || layer || !name.includes('|')) ? resource.slice(0, bar) : resource;
}

/** @type {(raw: RawModule, context: string, clean: (text: string) => string) => Name} */
function nameOf(raw, context, clean) {
  const identifier = raw.modules?.length ? rootOf(raw.identifier) : raw.identifier;
  const layer = raw.layer ? ` (${raw.layer})` : '';
  /** @type {(kind: Name['kind'], label?: string) => Name} */
  const labelled = (kind, label = raw.name.replace(/ \+ \d+ modules?$/, '')) => {
    return { kind, path: shorten(clean(label).replace(/^\.\//, '')), variant: layer, loaders: [], isStyle: false };
  };
  if (identifier.startsWith('external ')) return labelled('external');
  if (FEDERATION.test(identifier)) return labelled('federation');
  if (identifier.startsWith('ignored')) return labelled('virtual');

  const isExtracted = identifier.startsWith('css ');
  const isStyle = isExtracted || raw.moduleType.startsWith('css');
  const request = isExtracted
    ? identifier.replace(/^css | \d+$/g, '')
    : identifier.replace(/^[a-z]+(\/[a-z-]+)?\|/, '');
  if (/(^|!)data:/.test(request)) return labelled('data', request.slice(request.indexOf('data:')));
  const modeAt = raw.nameForCondition ? -1 : request.search(CONTEXT);
  if (modeAt >= 0) {
    const folder = request.slice(request.lastIndexOf('!', modeAt) + 1, modeAt);
    const pattern = clean(request.slice(modeAt).replace(/^\|([a-z-]+)\|/, ' $1 '));
    return { ...labelled('context'), path: shorten(relative(context, path.normalize(`${folder}/.`)) + pattern) };
  }

  const loaders = request.split('!');
  const resource = withoutTrailers(raw, loaders.pop() ?? '', isStyle);
  if (!resource || /^[a-z][a-z0-9+.-]+:/.test(resource) || MADE_UP.test(request)) return labelled('virtual');
  const { nameForCondition } = raw;
  const file =
    nameForCondition && resource.startsWith(`${nameForCondition}#`) ? nameForCondition : withoutQuery(resource);
  // The stub that starts a worker ships apart from the worker's own code.
  const starter = loaders.some((loader) => /worker[a-z]*-loader/.test(withoutQuery(loader))) ? ' (starter)' : '';
  return {
    kind: 'file',
    path: relative(context, file.replaceAll('\0#', '#').replaceAll('\u200b#', '#')),
    variant: shorten(clean(resource.slice(file.length))) + layer + starter,
    loaders: loaders.filter(Boolean).map((loader) => relative(context, withoutQuery(loader))),
    isStyle,
  };
}

module.exports = { cleaner, nameOf, rootOf };
