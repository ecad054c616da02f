// Gathers the stats that Bundle Doctor reads, and adds what stats lack.
'use strict';

const ON = [
  'assets',
  'cachedAssets',
  'relatedAssets',
  'chunks',
  'chunkRelations',
  'chunkOrigins',
  'entrypoints',
  'chunkGroupAuxiliary',
  'ids',
  'modules',
  'cachedModules',
  'nestedModules',
  'orphanModules',
  'dependentModules',
  'reasons',
  'usedExports',
  'providedExports',
  'optimizationBailout',
  'errors',
  'errorsCount',
  'warnings',
  'timings',
  'version',
  'outputPath',
  'children',
];
const UNLIMITED = ['assetsSpace', 'modulesSpace', 'nestedModulesSpace', 'chunkGroupMaxAssets'];
const STATS_OPTIONS = Object.fromEntries([
  ['all', false],
  ...ON.map((key) => [key, true]),
  ...UNLIMITED.map((key) => [key, Infinity]),
]);

/** @type {(module: any) => string[]} */
function ownTransformed({ identifier = '', moduleType = '', modules = [], children = [] }) {
  const isWanted =
    identifier.includes('!') &&
    !identifier.slice(identifier.lastIndexOf('!')).includes('node_modules') &&
    moduleType.startsWith('javascript');
  return [...(isWanted ? [identifier] : []), ...[...modules, ...children].flatMap(ownTransformed)];
}

/**
 * Returns the code and map that loaders made of these modules.
 * @param {any} compilation
 * @param {Set<string>} wanted
 */
function transformedCode(compilation, wanted) {
  /** @type {Map<string, { source: string, sourceMap?: string }>} */
  const found = new Map();
  // Rspack takes a second to list the modules of a large build.
  for (const outer of wanted.size ? compilation.modules : []) {
    for (const module of outer.modules ?? [outer]) {
      const identifier = module.identifier();
      const original = wanted.has(identifier) && !found.has(identifier) && module.originalSource?.();
      if (original) {
        const map = original.map();
        const source = original.source().toString();
        // Where the loaders gave no map, the bundler makes up one from the code to itself.
        const isReal = map && map.sourcesContent?.[0] !== source;
        found.set(identifier, {
          source,
          sourceMap: isReal ? JSON.stringify({ sources: map.sources, mappings: map.mappings }) : undefined,
        });
      }
    }
  }
  return found;
}

/** @param {any} reason */
const slimReason = ({ moduleIdentifier, resolvedModuleIdentifier, type, userRequest, loc, active }) => ({
  resolvedModuleIdentifier: resolvedModuleIdentifier ?? moduleIdentifier,
  type,
  userRequest,
  loc,
  active,
});

/** @param {any} stats */
function toJson(stats) {
  let isOurs = true;
  // No option turns off the chains of issuers or the sorting of reasons. A tap cannot be taken back.
  stats.compilation.hooks.statsFactory.tap('DoctorPlugin', (/** @type {any} */ factory) => {
    if (!isOurs) return;
    factory.hooks.filter.for('module.issuerPath').tap('DoctorPlugin', () => false);
    factory.hooks.sort.for('module.reasons').tap({ name: 'DoctorPlugin', stage: -1 }, () => true);
  });
  try {
    return stats.toJson(STATS_OPTIONS);
  } finally {
    isOurs = false;
  }
}

/**
 * @param {any} stats
 * @param {Map<string, Record<string, number>>} loaderTimes
 * @param {object} config
 */
function gather(stats, loaderTimes, config) {
  const data = toJson(stats);
  const code = transformedCode(stats.compilation, new Set(data.modules.flatMap(ownTransformed)));
  const listed = new Set(data.modules.map((/** @type {any} */ module) => module.identifier));
  /** @type {(module: any, isRepeat: boolean) => object} */
  const slim = (module, isRepeat) => ({
    type: module.type,
    identifier: module.identifier,
    name: module.name,
    nameForCondition: module.nameForCondition,
    moduleType: module.moduleType,
    layer: module.layer,
    id: module.id,
    issuer: module.issuer,
    size: module.size,
    chunks: module.chunks,
    buildTimeExecuted: module.buildTimeExecuted || undefined,
    usedExports: module.usedExports,
    providedExports: module.providedExports,
    optimizationBailout: module.optimizationBailout,
    profile: module.profile,
    source: code.get(module.identifier)?.source,
    sourceMap: code.get(module.identifier)?.sourceMap,
    loaderMillis: loaderTimes.get(module.identifier),
    reasons: isRepeat ? undefined : module.reasons?.map(slimReason),
    modules: module.modules?.map((/** @type {any} */ member) => slim(member, listed.has(member.identifier))),
    children: module.children?.map((/** @type {any} */ child) => slim(child, false)),
    filteredModules: module.filteredModules,
    filteredChildren: module.filteredChildren,
    filteredReasons: module.filteredReasons,
  });
  return {
    ...data,
    modules: data.modules.map((/** @type {any} */ module) => ({ toJSON: () => slim(module, false) })),
    bundleDoctor: { config, timesLoaders: true },
  };
}

module.exports = { gather };
