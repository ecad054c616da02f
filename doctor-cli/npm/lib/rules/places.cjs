// Finds the line of a rule's own code in a stack.
'use strict';

const path = require('node:path');
const { fileURLToPath } = require('node:url');

const OURS = path.dirname(__dirname) + path.sep;
/** This fits `at check (/rules/a.ts:3:9)`, and a syntax error's first line, `/rules/a.cjs:3`. */
const FRAME = /(?:^|at (?:async )?|\(| {2})((?:file:\/\/|\/|[A-Za-z]:[\\/]).*?):(\d+)(?::\d+)?\)?$/gm;
/** Vite bundles its config into a file such as `vite.config.ts.timestamp-17-9f.mjs`, whose lines are not the user's. */
const BUNDLED_CONFIG = /([^\\/]+)\.timestamp-[\w-]+\.mjs$/;

/**
 * Returns the first place that is the user's, or else the first in a library, as `file:line`.
 * @param {{ file: string, line: number }[]} frames
 */
function ownPlaceAmong(frames) {
  const foreign = frames
    .map(({ file, line }) => ({ file: file.startsWith('file:') ? fileURLToPath(file) : file, line }))
    .filter(({ file }) => path.isAbsolute(file) && !file.startsWith(OURS) && !/node_modules.jiti./.test(file));
  const found = foreign.find(({ file }) => !file.includes('node_modules')) ?? foreign[0];
  if (!found) return undefined;
  const file = path.relative(process.cwd(), found.file);
  return BUNDLED_CONFIG.exec(file)?.[1] ?? `${file}:${found.line}`;
}

/** @param {unknown} error */
function placeOf(error) {
  const stack = String(/** @type {{ stack?: unknown } | undefined} */ (error)?.stack ?? '');
  return ownPlaceAmong([...stack.matchAll(FRAME)].map(([, file, line]) => ({ file, line: Number(line) })));
}

/** Returns the place from which the user's code has called ours. */
const callersPlace = () => placeOf(new Error());

module.exports = { callersPlace, ownPlaceAmong, placeOf };
