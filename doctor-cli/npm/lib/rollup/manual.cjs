// Tells which chunks a setting has made. The user's own function is never called again, since it may count or log.
'use strict';

const path = require('node:path');

/** @import { Chunk } from '../core/draft.js' */
/** @import { SeenChunk } from './chunks.cjs' */

/** A bundler replaces the odd characters of a file's name, as in `_id_` for `[id].vue`. @param {string} name */
const lettersOf = (name) => name.replace(/[\W_]/g, '');

/**
 * Returns the modules that a bundler may have named a chunk after. Rolldown names `charts/index.js` after its folder.
 * @type {(chunk: SeenChunk) => string[]}
 */
const namesakesIn = ({ name, modules }) =>
  [...modules.keys()].filter((id) => {
    const file = path.parse(id);
    const names = [file.name, path.parse(id.replace(/\?.*/, '')).name];
    if (/^(index|mod)$/.test(file.name)) names.push(path.basename(file.dir));
    return names.map(lettersOf).includes(lettersOf(name));
  });

/**
 * Returns a function that tells how sure it is that a chunk is manual.
 * @param {any[]} outputs the options of the output, as the bundler has them and as the user wrote them
 * @returns {(chunk: SeenChunk) => Chunk['manual']}
 */
function manualChunksOf(outputs) {
  /** @type {{ name: unknown, tags?: unknown, minShareCount?: number, entriesAware?: boolean }[]} */
  const groups = outputs.flatMap((output) => {
    const manual = output?.manualChunks ?? {};
    const names = typeof manual === 'function' ? [manual] : Object.keys(manual);
    return [
      ...names.map((name) => ({ name })),
      ...(output?.codeSplitting?.groups ?? output?.advancedChunks?.groups ?? []),
    ];
  });
  const hasFunction = groups.some(({ name }) => typeof name === 'function');
  return (chunk) => {
    if (chunk.entryId) return undefined;
    const group = groups.find(({ name }) => name === chunk.name);
    // With these options, a group takes a module or not by who imports it.
    if (group) return group.tags || group.entriesAware || (group.minShareCount ?? 1) > 1 ? 'likely' : 'certain';
    if (!hasFunction || ![...chunk.modules.values()].some(({ length }) => length)) return undefined;
    const namesakes = namesakesIn(chunk);
    if (!namesakes.length) return 'certain';
    // A function often names a chunk after a package, just as the bundler would.
    return namesakes.some((id) => id.includes('node_modules')) ? 'likely' : undefined;
  };
}

module.exports = { manualChunksOf };
