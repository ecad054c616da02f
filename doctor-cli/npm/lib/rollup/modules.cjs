// Turns the modules of Rollup's graphs into the record's.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { addImport } = require('../core/loads.cjs');
const { isStyleFile, relative, shorten, withoutQuery } = require('../core/paths.cjs');
const { ModuleList } = require('../core/record.cjs');

/** @import { Module } from '../core/draft.js' */
/** @import { GraphNode } from './graph.cjs' */

/**
 * The CommonJS plugin wraps each file in helper modules, which count as that file.
 * @param {string} id
 */
const fileOf = (id) => (/\?commonjs-[\w-]+$/.test(id) ? id.replace(/^\0|\?commonjs-[\w-]+$/g, '') : id);

/**
 * Tells whether a module is CSS on its way to a style sheet.
 * @param {string} id
 */
const isStyle = (id) => isStyleFile(id) && !/[?&](inline|inline-css|raw|url|transform-only)\b/.test(id);

class ModuleTable {
  #root;
  #list = new ModuleList();
  /** @type {Set<string>} */
  #externals = new Set();
  /** @type {Map<Module, Map<string, number>>} */
  #lengths = new Map();

  /** @param {string} root */
  constructor(root) {
    this.#root = root;
  }

  all() {
    return this.#list.all();
  }

  /** @param {string} id */
  get(id) {
    const whole = fileOf(id);
    if (this.#externals.has(whole)) return this.#list.get({ path: shorten(`external "${whole}"`), kind: 'external' });
    if (!path.isAbsolute(whole)) {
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
      for (const { to, isShaken, ...written } of imports) {
        const target = this.get(to);
        addImport(module, {
          ...written,
          request: shorten(written.request),
          to: target,
          keeps: isShaken ? [] : [target],
        });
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

  /** @param {string} id */
  shipStyle(id) {
    const file = withoutQuery(id);
    return this.ship(id, path.isAbsolute(file) ? (fs.statSync(file, { throwIfNoEntry: false })?.size ?? 0) : 0);
  }
}

module.exports = { ModuleTable, fileOf, isStyle };
