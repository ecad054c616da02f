// Vite builds each worker apart, and emits it as a plain asset. This watches those builds, and ties them to their starters.
'use strict';

const crypto = require('node:crypto');
const path = require('node:path');
const { withoutQuery } = require('../core/paths.cjs');
const { chunksIn } = require('./chunks.cjs');
const { readGraph } = require('./graph.cjs');

/** @import { SeenChunk } from './chunks.cjs' */
/** @import { GraphNode } from './graph.cjs' */
/** @typedef {{ chunks: SeenChunk[], graph: GraphNode[] }} Worker */

/**
 * Returns a plugin for the workers' builds, which keeps each by the file that it starts from.
 * @param {Map<string, Worker>} workers
 */
const workerObserver = (workers) => ({
  name: 'bundle-doctor:worker',
  generateBundle: {
    order: 'post',
    /** @this {any} @param {unknown} _ @param {object} bundle */
    async handler(_, bundle) {
      const chunks = chunksIn(bundle);
      const start = chunks.find(({ entryId }) => entryId)?.entryId;
      if (start) workers.set(start, { chunks, graph: await readGraph(this, chunks) });
    },
  },
});

/**
 * Tells whether a module's code stands in for this worker's address: by a digest in Vite 7, by a reference in Vite 8.
 * @type {(context: any, node: GraphNode, fileName: string) => boolean}
 */
function refersTo(context, { fileReferences }, fileName) {
  return fileReferences.some((reference) => {
    if (reference === crypto.createHash('sha256').update(fileName).digest('hex').slice(0, 8)) return true;
    try {
      return context.getFileName(reference) === fileName;
    } catch {
      return false;
    }
  });
}

/**
 * Adds the imports that start workers to the graphs.
 * @param {any} context the plugin's
 * @param {Worker} main the build itself
 * @param {Map<string, Worker>} workers
 * @param {Set<string>} emitted the names of the files
 * @returns {{ workers: Worker[], started: Map<SeenChunk, string[]>, inlined: Map<SeenChunk, SeenChunk[]> }} the workers
 *   in use; the files that each chunk starts; and the workers' chunks that each holds as text
 */
function linkWorkers(context, main, workers, emitted) {
  const builds = new Set([main]);
  const [started, inlined] = [new Map(), new Map()];
  for (const { chunks, graph } of builds) {
    for (const [start, worker] of workers) {
      const { fileName } = /** @type {SeenChunk} */ (worker.chunks.find(({ entryId }) => entryId));
      const starters = graph.filter(
        (node) =>
          (withoutQuery(node.id) === start && /[?&](shared)?worker\b/.test(node.id)) ||
          refersTo(context, node, fileName),
      );
      for (const starter of starters.filter(
        ({ imports }) => !imports.some(({ to, kind }) => to === start && kind === 'worker'),
      )) {
        const way = path.posix.relative(path.posix.dirname(starter.id), start);
        const request = withoutQuery(starter.id) === start ? '' : way.startsWith('.') ? way : `./${way}`;
        starter.imports.push({ to: start, kind: 'worker', request, use: 'exports' });
      }
      for (const chunk of chunks) {
        const isInline = starters.some(({ id }) => /[?&]inline\b/.test(id) && chunk.modules.get(id)?.length);
        const isStarted = emitted.has(fileName) && chunk.code.includes(path.posix.basename(fileName));
        if (isInline) inlined.set(chunk, [...(inlined.get(chunk) ?? []), ...worker.chunks]);
        if (isStarted) started.set(chunk, [...(started.get(chunk) ?? []), fileName]);
        if (isInline || isStarted) builds.add(worker);
      }
    }
  }
  return { workers: [...builds].slice(1), started, inlined };
}

module.exports = { linkWorkers, workerObserver };
