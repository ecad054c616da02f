// The time that each loader spent on each module.
'use strict';

const path = require('node:path');
const { lacking } = require('./lazy.cjs');

/** @import { RemoteBuild } from './remote.cjs' */

/**
 * The record has each call's length and not its start, so the calls are laid end to end.
 * @param {RemoteBuild} build
 */
function loaderData(build) {
  /** @type {Map<any, object[]>} */
  const callsByModule = new Map();
  let clock = 0;
  for (const [name, row, millis] of build.fact('loaderTimes')) {
    // Rsdoctor names a package's loader by the package, and the project's own by its whole path.
    const loader = /\.[cm]?[jt]s$/.test(name) ? build.absolute(name) : name;
    const module = build.rows('modules')[row];
    const calls = callsByModule.get(module) ?? [];
    const call = {
      loader,
      path: loader,
      loaderIndex: calls.length,
      startAt: clock,
      endAt: (clock += millis),
      isPitch: false,
      pid: 0,
      ppid: 0,
    };
    callsByModule.set(module, [
      ...calls,
      lacking(call, "a loader's call", ['input', 'result', 'options', 'sync', 'errors']),
    ]);
  }
  return [...callsByModule].map(([module, loaders]) => {
    const queryRaw = /\?[^#]*/.exec(module.identifier.slice(module.path.length))?.[0] ?? '';
    const query = Object.fromEntries(new URLSearchParams(queryRaw));
    return {
      resource: { path: module.path, ext: path.extname(module.path).slice(1), queryRaw, query, layer: module.layer },
      loaders,
    };
  });
}

module.exports = { loaderData };
