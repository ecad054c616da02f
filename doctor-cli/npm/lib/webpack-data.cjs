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

/**
 * Returns the code and map that loaders made of the user's own modules.
 * @param {any} compilation
 */
function transformedCode(compilation) {
  /** @type {Map<string, { source: string, sourceMap?: string }>} */
  const found = new Map();
  for (const outer of compilation.modules) {
    for (const module of outer.modules ?? [outer]) {
      const identifier = module.identifier();
      const isTransformed =
        identifier.includes('!') && !identifier.slice(identifier.lastIndexOf('!')).includes('node_modules');
      const original =
        isTransformed &&
        String(module.type).startsWith('javascript') &&
        !found.has(identifier) &&
        module.originalSource?.();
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

/**
 * @param {any} stats
 * @param {Map<string, Record<string, number>>} loaderTimes
 * @param {object} config
 */
function gather(stats, loaderTimes, config) {
  const data = stats.toJson(STATS_OPTIONS);
  const code = transformedCode(stats.compilation);
  /** @type {(module: any) => object} */
  const slim = (module) => ({
    ...module,
    ...code.get(module.identifier),
    issuerPath: undefined,
    loaderMillis: loaderTimes.get(module.identifier),
    reasons: module.reasons?.map(slimReason),
    modules: module.modules?.map(slim),
    children: module.children?.map(slim),
  });
  return {
    ...data,
    modules: data.modules.map((/** @type {any} */ module) => ({ toJSON: () => slim(module) })),
    bundleDoctor: { config, timesLoaders: true },
  };
}

module.exports = { gather };
