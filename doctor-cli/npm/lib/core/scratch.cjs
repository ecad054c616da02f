// Names temporary files after their process, as the Java program does, so that the next run can clear away what a
// killed one left.
'use strict';

const crypto = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** @param {number} id */
function isRunning(id) {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code !== 'ESRCH';
  }
}

/**
 * Returns a new name in a folder.
 * @param {string} folder
 */
async function scratchIn(folder) {
  for (const name of await fs.promises.readdir(folder)) {
    const owner = /^\.doctor-(\d{1,9})-[\w-]+\.tmp$/.exec(name);
    if (owner && !isRunning(Number(owner[1])))
      await fs.promises.rm(path.join(folder, name), { recursive: true, force: true }).catch(() => {});
  }
  return path.join(folder, `.doctor-${process.pid}-${crypto.randomUUID()}.tmp`);
}

/**
 * Runs `use` with a private folder, which goes afterwards.
 * @type {<T>(use: (folder: string) => Promise<T>) => Promise<T>}
 */
async function inScratchFolder(use) {
  const folder = await scratchIn(os.tmpdir());
  await fs.promises.mkdir(folder, { mode: 0o700 });
  try {
    return await use(folder);
  } finally {
    await fs.promises.rm(folder, { recursive: true, force: true });
  }
}

module.exports = { inScratchFolder, scratchIn };
