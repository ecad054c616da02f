// Turns the modules of Rollup's graphs into the record's.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { sizeOnDisk } = require('../core/files.cjs');
const { addImport } = require('../core/loads.cjs');
const { isStyleFile, relative, shorten, withoutQuery } = require('../core/paths.cjs');
const { ModuleList } = require('../core/record.cjs');

/** @import { Module } from '../core/draft.js' */
/** @import { GraphNode } from './graph.cjs' */

/**
 * The CommonJS plugin wraps each file in helper modules, which count as that file.
 * @param {string} id
 */
const fileOf = (id) =>
  id.includes('?') && /\?commonjs-[\w-]+$/.test(id) ? id.replace(/^\0|\?commonjs-[\w-]+$/g, '') : id;

/**
 * Tells whether a module is CSS on its way to a style sheet.
 * @param {string} id
 */
const isStyle = (id) => isStyleFile(id) && !/[?&](inline|inline-css|raw|url|transform-only)\b/.test(id);

/**
 * Returns about the length that a minifier leaves.
 * @param {string} css
 */
const styleLength = (css) =>
  Buffer.byteLength(
    css
      .replace(/\/\*[^]*?\*\//g, '')
      .replace(/\s+/g, ' ')
      .replace(/ ?([{};:,]) ?/g, '$1'),
  );

class ModuleTable {
  #root;
  #list = new ModuleList();
  /** @type {Set<string>} */
  #externals = new Set();
  /** @type {Map<Module, Map<string, number>>} */
  #lengths = new Map();

  /** @type {Map<string, Module>} */
  #byId = new Map();
  /** @type {Map<string, boolean>} */
  #files = new Map();

  /** @param {string} root */
  constructor(root) {
    this.#root = root;
  }

  all() {
    return this.#list.all();
  }

  /**
   * Plugins make up modules whose ids look like paths.
   * @param {string} file
   */
  #isFile(file) {
    if (!this.#files.has(file))
      this.#files.set(
        file,
        path.isAbsolute(file) &&
          (file.includes('node_modules') || fs.existsSync(file) || fs.existsSync(file.replace(/#[^\\/]*$/, ''))),
      );
    return this.#files.get(file);
  }

  /** @param {string} id */
  get(id) {
    let module = this.#byId.get(id);
    if (!module) this.#byId.set(id, (module = this.#named(id)));
    return module;
  }

  /** @param {string} id */
  #named(id) {
    const whole = fileOf(id);
    if (this.#externals.has(whole)) return this.#list.get({ path: shorten(`external "${whole}"`), kind: 'external' });
    if (!this.#isFile(withoutQuery(whole))) {
      const label = `virtual:${whole.replace('\0', '').replaceAll(`${this.#root}/`, './')}`;
      return this.#list.get({ path: shorten(label), kind: 'virtual' });
    }
    const file = withoutQuery(whole);
    return this.#list.get({
      path: relative(this.#root, file),
      variant: shorten(whole.slice(file.length)),
      kind: 'file',
    });
  }

  /** @param {GraphNode[]} graph */
  add(graph) {
    graph.forEach(({ externals }) => externals.forEach((id) => this.#externals.add(id)));
    for (const { id, format, imports } of graph) {
      const module = this.get(id);
      if (id === fileOf(id)) module.format ??= format;
      for (const { to, kind, request, range, names, use, isShaken } of imports) {
        const target = this.get(to);
        const keeps = isShaken ? [] : [target];
        addImport(module, { to: target, kind, request: shorten(request), range, names, use, keeps });
      }
    }
  }

  /**
   * Returns a module that ships. Its size is what tree-shaking left of it and its helpers.
   * @type {(id: string, length: number) => Module}
   */
  ship(id, length) {
    const module = this.get(id);
    const lengths = this.#lengths.get(module) ?? new Map();
    this.#lengths.set(module, lengths.set(id, Math.max(length, lengths.get(id) ?? 0)));
    module.size = [...lengths.values()].reduce((sum, one) => sum + one);
    return module;
  }

  /**
   * Returns the modules of one style sheet. What the files' own CSS does not account for, a plugin such as UnoCSS has
   * generated, and it goes to the modules that stand for that.
   * @type {(ids: string[], compiled: Map<string, number>, sheetSize: number) => Module[]}
   */
  shipStyles(ids, compiled, sheetSize) {
    const lengths = ids.map((id) => compiled.get(id) ?? sizeOnDisk('', withoutQuery(id)) ?? 0);
    const isMadeUp = ids.map((id) => this.get(id).kind === 'virtual');
    const rest = Math.max(0, sheetSize - lengths.reduce((sum, length) => sum + length, 0));
    const share = Math.round(rest / isMadeUp.filter(Boolean).length);
    return ids.map((id, index) => this.ship(id, lengths[index] + (isMadeUp[index] ? share : 0)));
  }
}

module.exports = { ModuleTable, fileOf, isStyle, styleLength };
