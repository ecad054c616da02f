// Describes Rollup's module graph as modules with reasons, in the shape of webpack's stats.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

const SPECIFIER = /\b(from|import|import\s*\(|require\s*\()\s*(?:\/\*[^*]*\*\/\s*)?["']([^"'\n]+)["']/g;
const STYLE = /\.(css|s[ac]ss|less|styl|pcss)($|\?)/;

/**
 * The CommonJS plugin wraps each file in helper modules, which count as that file.
 * @param {string} id
 */
const fileOf = (id) => (/\?commonjs-[\w-]+$/.test(id) ? id.replace(/^\0|\?commonjs-[\w-]+$/g, '') : id);

/** @param {string} id */
const identifierOf = (id) => (path.isAbsolute(id) ? id : `virtual:${id.replace('\0', '')}`);

/**
 * Rollup keeps no requests. Those of the user's own files are read back from them and resolved again.
 * @param {any} context
 * @param {string} file
 */
async function requestsIn(context, file) {
  /** @type {Map<string, { request: string, isRequire: boolean }>} */
  const requests = new Map();
  const isOwn = path.isAbsolute(file) && !file.includes('node_modules');
  const text = isOwn ? await fs.promises.readFile(file.split('?')[0], 'utf8').catch(() => '') : '';
  for (const [, keyword, request] of text.matchAll(SPECIFIER)) {
    const isRequire = keyword.startsWith('require');
    const target = await context
      .resolve(request, file, { custom: { 'node-resolve': { isRequire } } })
      .catch(() => null);
    if (target && !requests.has(fileOf(target.id))) requests.set(fileOf(target.id), { request, isRequire });
  }
  return requests;
}

/** @type {(from: string, to: string) => string} */
function likelyRequest(from, to) {
  const [fromPackage, toPackage] = [from, to].map((file) => file.match(/.*node_modules\/((?:@[^/]+\/)?[^/]+)/));
  if (toPackage && toPackage[0] !== fromPackage?.[0]) return toPackage[1];
  const relative = path.posix.relative(path.posix.dirname(from), to);
  return !path.isAbsolute(from) || !path.isAbsolute(to) ? '' : relative.startsWith('.') ? relative : `./${relative}`;
}

/**
 * @param {any} context the plugin's
 * @param {any[]} chunks
 * @param {string} root
 */
async function describeModules(context, chunks, root) {
  /** @type {Map<string, any>} */
  const modules = new Map();
  /** @param {string} id */
  const moduleOf = (id) => {
    const file = fileOf(id);
    if (!modules.has(file)) {
      const identifier = context.getModuleInfo(id)?.isExternal ? `external "${file}"` : identifierOf(file);
      const relative = path.relative(root, file).replaceAll(path.sep, '/');
      const name = identifier !== file ? identifier : relative.startsWith('../') ? relative : `./${relative}`;
      modules.set(file, {
        identifier,
        name,
        moduleType: STYLE.test(file) ? 'css' : undefined,
        size: 0,
        chunks: [],
        reasons: [],
      });
    }
    return modules.get(file);
  };
  for (const chunk of chunks) {
    for (const [id, { renderedLength }] of Object.entries(chunk.modules)) {
      const isExtracted = STYLE.test(id) && !renderedLength && chunk.viteMetadata?.importedCss.size;
      if (!renderedLength && !isExtracted) continue;
      const module = moduleOf(id);
      module.size += isExtracted
        ? (fs.statSync(id.split('?')[0], { throwIfNoEntry: false })?.size ?? 0)
        : renderedLength;
      module.moduleType = isExtracted ? 'css' : undefined;
      module.chunks.push(chunk.fileName);
    }
    if (chunk.isEntry && chunk.facadeModuleId)
      moduleOf(chunk.facadeModuleId).reasons.push({ type: 'entry', loc: chunk.name, active: true });
  }
  for (const id of context.getModuleIds()) {
    const { importedIds, dynamicallyImportedIds } = context.getModuleInfo(id);
    const importer = moduleOf(id);
    const requests = id === fileOf(id) ? await requestsIn(context, id) : new Map();
    for (const [targets, type] of [
      [importedIds, 'plain import'],
      [dynamicallyImportedIds, 'import()'],
    ]) {
      for (const target of targets) {
        const written = requests.get(fileOf(target));
        moduleOf(target).reasons.push({
          resolvedModuleIdentifier: importer.identifier,
          type: written?.isRequire ? 'plain require' : type,
          userRequest: written?.request ?? likelyRequest(fileOf(id), fileOf(target)),
          active: false,
        });
      }
    }
  }
  return markLive([...modules.values()]);
}

/**
 * An import is live if its target ships, or leads to something that does.
 * @param {any[]} modules
 */
function markLive(modules) {
  const byIdentifier = new Map(modules.map((module) => [module.identifier, module]));
  const live = new Set(modules.filter((module) => module.chunks.length));
  for (const module of live) {
    for (const reason of module.reasons) {
      reason.active = true;
      if (reason.resolvedModuleIdentifier) live.add(byIdentifier.get(reason.resolvedModuleIdentifier));
    }
  }
  return modules;
}

module.exports = { describeModules };
