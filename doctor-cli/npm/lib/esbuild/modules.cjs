// Turns a metafile's inputs into the record's modules. The names must be those that the reader of metafiles gives.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { addImport } = require('../core/loads.cjs');
const { relative, shorten } = require('../core/paths.cjs');
const { ModuleList } = require('../core/record.cjs');

/** @import { Import, Module, ModuleName } from '../core/draft.js' */

/** @type {Record<string, Import['kind']>} */
const KINDS = {
  'import-statement': 'import',
  'import-rule': 'import',
  'composes-from': 'import',
  'dynamic-import': 'dynamic-import',
  'require-call': 'require',
  'url-token': 'url',
};
/** @type {Record<string, Module['format']>} */
const FORMATS = { esm: 'esm', cjs: 'commonjs' };

/** @type {(input: string, context: string) => ModuleName} */
function nameOf(input, context) {
  if (/^(<data|dataurl):/.test(input)) return { path: shorten(input.replace(/^<|^dataurl:|>$/g, '')), kind: 'data' };
  if (/^(<|\(disabled\):|[\w-]{2,}:)/.test(input)) return { path: shorten(input), kind: 'virtual' };
  const suffix = input.search(/[?#][^/]*$|\?.*$| with \{.*}$/);
  const end = suffix < 0 || fs.existsSync(path.resolve(context, input)) ? input.length : suffix;
  return { path: relative(context, input.slice(0, end)), variant: input.slice(end), kind: 'file' };
}

/**
 * A computed path is listed as an external pattern, and the files that it matched have no importer.
 * @type {(glob: Module, kind: Import['kind'], inputs: Map<string, Module>) => void}
 */
function addMatches(glob, kind, inputs) {
  const escaped = glob.path.replace(/[^\w*/]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replace(/\*\*\/|\*/g, (stars) => (stars === '*' ? '[^/]*' : '(.*/)?'))}$`);
  for (const [input, to] of inputs) {
    if (pattern.test(input))
      addImport(glob, { to, kind: kind === 'dynamic-import' ? kind : 'context', request: '', keeps: [to] });
  }
}

/** @type {(inputs: Record<string, any>, context: string) => { all: () => Module[], get: (input: string) => Module }} */
function describeInputs(inputs, context) {
  const list = new ModuleList();
  /** @param {string} input */
  const get = (input) => list.get(nameOf(input, context));
  const byInput = new Map(Object.keys(inputs).map((input) => [input, get(input)]));
  for (const [input, module] of byInput) {
    module.size = inputs[input].bytes;
    module.format = FORMATS[inputs[input].format];
    for (const link of inputs[input].imports) {
      const kind = KINDS[link.kind] ?? 'other';
      const isGlob = link.external && link.path.startsWith('.') && link.path.includes('*');
      // Bun names the chunk behind an import(), and the module beside it.
      let to = byInput.get(link.external ? link.entryPoint : link.path);
      if (isGlob) {
        to = list.get({ path: path.posix.join(path.posix.dirname(input), link.path), kind: 'context' });
        addMatches(to, kind, byInput);
      } else if (!to && link.external && link.path !== '<runtime>') {
        to = list.get({ path: shorten(`external "${link.path}"`), kind: 'external' });
      }
      if (to)
        addImport(module, {
          to,
          kind: isGlob ? 'context' : kind,
          request: shorten(link.original ?? link.path),
          keeps: [to],
        });
    }
  }
  return { all: () => list.all(), get: (input) => byInput.get(input) ?? get(input) };
}

module.exports = { describeInputs };
