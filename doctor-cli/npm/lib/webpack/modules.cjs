// Turns the raw modules of a compilation and its children into the record's. A concatenation dissolves into its
// members, and what different loaders made of one file becomes one module.
'use strict';

const { ModuleList, compare } = require('../core/record.cjs');
const { cleaner, nameOf, rootOf } = require('./module-name.cjs');

/** @import { Module } from '../core/draft.js' */
/** @import { Name } from './module-name.cjs' */
/** @import { Part, RawModule } from './stats.cjs' */

/** @param {RawModule} raw */
const membersOf = (raw) => (raw.modules?.length ? raw.modules : [raw]);

/**
 * The bundler does not state the format, but a type, a bailout or a self-reference may give it away.
 * @type {(raw: RawModule) => Module['format']}
 */
function formatOf({ moduleType, reasons = [], optimizationBailout = [] }) {
  const bailsOut = optimizationBailout.some((text) => /not (an ECMAScript module|in strict mode)/.test(text));
  if (
    (bailsOut && moduleType.startsWith('javascript/')) ||
    reasons.some(({ type }) => type === 'cjs self exports reference')
  )
    return 'commonjs';
  return moduleType === 'javascript/esm' ? 'esm' : undefined;
}

class ModuleTable {
  #list = new ModuleList();
  /** @type {Map<RawModule, { name: Name, module: Module }>} */
  #rows = new Map();
  /** @type {Set<RawModule>} */
  shipped = new Set();
  /**
   * The raw module that stands best for each module.
   * @type {Map<Module, RawModule>}
   */
  mains = new Map();

  /**
   * @param {Part[]} family
   * @param {string} context
   */
  constructor(family, context) {
    this.context = context;
    this.clean = cleaner(context);
    /** @type {Map<Module, RawModule[]>} */
    const variants = new Map();
    for (const part of family) {
      const chunkIds = new Set(part.chunks.map((chunk) => chunk.id));
      for (const raw of part.modules.values()) {
        const name = nameOf(raw, context, this.clean);
        const module = this.#list.get(name);
        this.#rows.set(raw, { name, module });
        variants.set(module, [...(variants.get(module) ?? []), raw]);
        if (raw.chunks?.some((id) => chunkIds.has(id))) membersOf(raw).forEach((member) => this.shipped.add(member));
      }
    }
    for (const [module, raws] of variants) {
      this.#merge(
        module,
        raws.sort((one, other) => compare(one.identifier, other.identifier)),
      );
    }
  }

  all() {
    return this.#list.all();
  }

  byIdentifier() {
    return new Map(Array.from(this.#rows, ([{ identifier }, { module }]) => [identifier, module]));
  }

  /** @param {RawModule} raw */
  rowOf(raw) {
    return /** @type {{ name: Name, module: Module }} */ (this.#rows.get(raw));
  }

  /** @type {(part: Part, identifier?: string | null) => Module | undefined} */
  find(part, identifier) {
    const raw = identifier ? (part.modules.get(identifier) ?? part.modules.get(rootOf(identifier))) : undefined;
    return raw && this.rowOf(raw).module;
  }

  /** @param {RawModule} raw */
  #rank(raw) {
    return raw.modules?.length ? 0 : this.shipped.has(raw) ? 3 : raw.buildTimeExecuted ? 1 : 2;
  }

  /** @type {(module: Module, raws: RawModule[]) => void} */
  #merge(module, raws) {
    const main = raws.reduce((best, raw) => (this.#rank(raw) > this.#rank(best) ? raw : best));
    this.mains.set(module, main);
    const sizes = new Map(raws.filter((raw) => this.shipped.has(raw)).map((raw) => [raw.identifier, raw.size]));
    const used = raws.map((raw) => raw.usedExports ?? null).filter((names) => names !== null);
    const bailouts = new Set(raws.flatMap((raw) => raw.optimizationBailout ?? []).map(this.clean));
    const { kind, loaders } = this.rowOf(main).name;
    module.kind = kind;
    module.size = Math.round(sizes.size ? [...sizes.values()].reduce((sum, size) => sum + size) : main.size);
    module.format = formatOf(main);
    if (used.length && !used.includes(true))
      module.usedExports = [...new Set(used.flatMap((names) => (Array.isArray(names) ? names : [])))].sort();
    module.providedExports = raws.find((raw) => raw.providedExports)?.providedExports ?? undefined;
    if (bailouts.size) module.bailouts = [...bailouts].sort();
    if (loaders.length) module.loaders = loaders;
  }
}

module.exports = { ModuleTable, membersOf };
