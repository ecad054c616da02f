// Starting Node takes a third of a short run. A package cannot name another command for each system, and some package
// managers refuse install scripts. So the first run points the command's link at a shell script that starts Java itself.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

/**
 * Does nothing where the command is no link to doctor.cjs, as under pnpm and on Windows, or where its folder is read-only.
 * @param {string} command the path by which this process was started
 */
function takeShortcut(command) {
  const fresh = `${command}.${process.pid}`;
  try {
    const target = fs.readlinkSync(command);
    const direct = path.join(path.dirname(target), 'direct');
    if (process.platform === 'win32' || !target.endsWith('/bundle-doctor/bin/doctor.cjs')) return;
    fs.accessSync(path.resolve(fs.realpathSync(path.dirname(command)), direct), fs.constants.X_OK);
    fs.symlinkSync(direct, fresh);
    // Another run may be starting, so the link is replaced in one step.
    fs.renameSync(fresh, command);
  } catch {
    // The command then keeps starting through Node.
  }
}

module.exports = { takeShortcut };
