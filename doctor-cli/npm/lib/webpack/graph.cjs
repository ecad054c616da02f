// Takes a webpack compilation's modules straight from its graph.
'use strict';

/** @import { RawModule } from './stats.cjs' */

/** @type {(compilation: any) => RawModule[]} */
function modulesInGraph({ modules, moduleGraph, chunkGraph, requestShortener, buildTimeExecutedModules }) {
  /** @type {(module: any) => RawModule} */
  const describe = (module) => {
    const used = moduleGraph.getUsedExports(module, undefined);
    const provided = moduleGraph.getProvidedExports(module);
    return {
      identifier: module.identifier(),
      name: module.readableIdentifier(requestShortener),
      nameForCondition: module.nameForCondition(),
      moduleType: module.type,
      layer: module.layer,
      id: chunkGraph?.getModuleId(module),
      size: module.size(),
      chunks: Array.from(chunkGraph?.getModuleChunksIterable(module) ?? [], (/** @type {any} */ chunk) => chunk.id),
      buildTimeExecuted: buildTimeExecutedModules?.has(module),
      usedExports: used && used !== true ? [...used] : used,
      providedExports: Array.isArray(provided) ? provided : null,
      optimizationBailout: moduleGraph
        .getOptimizationBailout(module)
        .map((/** @type {any} */ bailout) => (typeof bailout === 'function' ? bailout(requestShortener) : bailout)),
      reasons: Array.from(moduleGraph.getIncomingConnections(module), (/** @type {any} */ connection) => ({
        resolvedModuleIdentifier: connection.resolvedOriginModule?.identifier(),
        type: connection.dependency?.type,
        userRequest: connection.dependency?.userRequest,
        loc: connection.dependency?.loc,
        active: connection.isActive(undefined),
        ids: connection.dependency?.ids,
      })),
      modules: module.rootModule && module.modules.map(once),
    };
  };
  /** @type {Map<any, RawModule>} */
  const described = new Map();
  /** @param {any} module */
  const once = (module) => {
    const raw = described.get(module) ?? describe(module);
    described.set(module, raw);
    return raw;
  };
  return Array.from(modules, once);
}

module.exports = { modulesInGraph };
