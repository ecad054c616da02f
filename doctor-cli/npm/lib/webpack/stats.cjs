// Lists a compilation and its children. webpack's modules come from its graph, which is several times as fast as its
// stats. Rspack's come from its stats, as its graph does not tell all that they do.
'use strict';

const { modulesInGraph } = require('./graph.cjs');

/**
 * @typedef {object} Reason why a module is there, as stats give it
 * @property {string | null} [resolvedModuleIdentifier] the importer
 * @property {string | null} [moduleIdentifier] the importer, or the concatenation that holds it
 * @property {string} [type]
 * @property {string} [userRequest]
 * @property {any} [loc]
 * @property {boolean} [active]
 * @property {string[]} [ids] the export that is used, and the members read from it
 */
/**
 * @typedef {object} RawModule a module as stats give it
 * @property {string} identifier
 * @property {string} name
 * @property {string | null} [nameForCondition]
 * @property {string} moduleType
 * @property {string | null} [layer]
 * @property {string | number | null} [id]
 * @property {number} size
 * @property {(string | number)[]} [chunks]
 * @property {boolean} [buildTimeExecuted]
 * @property {string[] | boolean | null} [usedExports]
 * @property {string[] | null} [providedExports]
 * @property {string[]} [optimizationBailout]
 * @property {Reason[]} [reasons]
 * @property {RawModule[]} [modules] the members of a concatenation
 */
/**
 * @typedef {object} Part one compilation
 * @property {Map<string, RawModule>} modules by identifier, with the members of concatenations
 * @property {any[]} chunks those that ship
 * @property {any[]} errors
 * @property {any[]} warnings
 * @property {Record<string, { chunks: (string | number)[] }>} entrypoints
 * @property {string} version
 * @property {number} time
 */

/** @param {string} names */
const turnedOn = (names) => Object.fromEntries(names.split(' ').map((name) => [name, true]));

const OUTLINE = {
  all: false,
  ...turnedOn('chunks chunkRelations chunkOrigins entrypoints ids errors warnings timings version children'),
};
const WITH_MODULES = {
  ...OUTLINE,
  ...turnedOn('modules cachedModules nestedModules orphanModules dependentModules'),
  ...turnedOn('reasons usedExports providedExports optimizationBailout'),
  modulesSpace: Infinity,
  nestedModulesSpace: Infinity,
};

/** @type {(native: any) => RawModule} */
function fromRspack1({ commonAttributes: common, usedExports, modules }) {
  return {
    identifier: common.moduleDescriptor.identifier,
    name: common.moduleDescriptor.name,
    id: common.moduleDescriptor.id,
    nameForCondition: common.nameForCondition,
    moduleType: common.moduleType,
    layer: common.layer,
    size: common.size,
    chunks: common.chunks,
    buildTimeExecuted: common.buildTimeExecuted,
    usedExports: Array.isArray(usedExports)
      ? usedExports
      : /^(true|false)$/.test(usedExports)
        ? usedExports === 'true'
        : null,
    providedExports: common.providedExports,
    optimizationBailout: common.optimizationBailout,
    reasons: common.reasons?.map((/** @type {any} */ reason) => ({
      moduleIdentifier: (reason.resolvedModuleDescriptor ?? reason.moduleDescriptor)?.identifier,
      type: reason.type,
      userRequest: reason.userRequest,
      loc: reason.loc,
      active: reason.active,
    })),
    modules: modules?.map(fromRspack1),
  };
}

/**
 * Rspack 1 runs several hooks for each module and reason, which is a third of the time that its stats take. A module of
 * another shape than the known one still goes through them.
 * @param {any} factory
 */
function copyModulesDirectly(factory) {
  /** @type {Map<unknown, RawModule[]>} */
  const copies = new Map();
  factory.hooks.filterSorted
    .for('compilation.modules')
    .tap('DoctorPlugin', (/** @type {any} */ module, /** @type {any} */ { compilation }) => {
      if (!module.commonAttributes?.moduleDescriptor) return undefined;
      const own = copies.get(compilation) ?? [];
      copies.set(compilation, own);
      own.push(fromRspack1(module));
      return false;
    });
  factory.hooks.extract
    .for('compilation')
    .tap({ name: 'DoctorPlugin', stage: 1 }, (/** @type {any} */ json, /** @type {unknown} */ compilation) => {
      json.modules = [...json.modules, ...(copies.get(compilation) ?? [])];
    });
}

/** @param {any} stats */
function withModules(stats) {
  // Rspack 2 has a quick way of its own, which any tap turns off.
  if (!stats.compilation.compiler.webpack.rspackVersion.startsWith('1.')) return stats.toJson(WITH_MODULES);
  let isOurs = true;
  // A tap cannot be taken back.
  stats.compilation.hooks.statsFactory.tap('DoctorPlugin', (/** @type {any} */ factory) => {
    if (isOurs) copyModulesDirectly(factory);
  });
  try {
    return stats.toJson(WITH_MODULES);
  } finally {
    isOurs = false;
  }
}

/** @param {RawModule[]} listed */
function byIdentifier(listed) {
  const own = listed.filter((raw) => raw.identifier && raw.moduleType !== 'runtime');
  const modules = new Map(own.map((raw) => [raw.identifier, raw]));
  for (const raw of own) {
    raw.modules = raw.modules?.map((member) => {
      if (!modules.has(member.identifier)) modules.set(member.identifier, member);
      return modules.get(member.identifier) ?? member;
    });
  }
  return modules;
}

/**
 * Returns the compilation and its descendants, parents first.
 * @param {any} stats
 * @returns {Part[]}
 */
function familyOf(stats) {
  const isRspack = Boolean(stats.compilation.compiler.webpack.rspackVersion);
  const pairs = [[isRspack ? withModules(stats) : stats.toJson(OUTLINE), stats.compilation]];
  for (const [json, compilation] of pairs) {
    for (const [index, child] of (json.children ?? []).entries())
      pairs.push([child, isRspack ? null : compilation.children[index]]);
  }
  /** What a child compilation emits, its parent has too; the rest ran at build time only. @param {any} chunk */
  const ships = (chunk) => chunk.files.some((/** @type {string} */ file) => stats.compilation.getAsset(file));
  return pairs.map(([json, compilation], index) => ({
    ...json,
    chunks: index ? json.chunks.filter(ships) : json.chunks,
    modules: byIdentifier(isRspack ? json.modules : modulesInGraph(compilation)),
  }));
}

module.exports = { familyOf };
