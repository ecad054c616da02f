// The integration for Next.js, with Turbopack or webpack.
'use strict';

const { claimFiles } = require('./core/builds.cjs');
const { checkAtExit } = require('./core/finale.cjs');
const { checkOptions, runsRules } = require('./core/options.cjs');
const { findProject } = require('./core/project.cjs');
const { DoctorPlugin } = require('./webpack.cjs');

/** @import { DoctorOptions } from './types.js' */

const BUILD_STATE = /[\\/]next[\\/]dist[\\/]build[\\/]build-context\.js$/;

/**
 * Returns what `next build` knows of itself, in its main process. The config is read by `next dev`, `next start` and the
 * build's workers too.
 * @returns {{ dir: string, analyze?: boolean } | undefined}
 */
function runningBuild() {
  if (process.env.IS_NEXT_WORKER || process.env.NEXT_PRIVATE_BUILD_WORKER) return undefined;
  const state = Object.entries(require.cache).find(([file]) => BUILD_STATE.test(file))?.[1]?.exports.NextBuildContext;
  if (!state?.dir && process.argv[2] === 'build')
    throw new Error(
      'Bundle Doctor knows Next.js 15 and 16. Upgrade it, or remove withDoctor and run doctor after the build.',
    );
  return state?.dir ? state : undefined;
}

/**
 * Before 16.5, the graph names other files than the build's.
 * @param {string} project
 */
function hasUsableGraph(project) {
  const [major, minor] = require(require.resolve('next/package.json', { paths: [project] })).version.split('.');
  return major > 16 || (major === '16' && minor >= 5);
}

/** @type {(config: any, options: DoctorOptions) => object} */
function extend(config, options) {
  const build = runningBuild();
  if (build && runsRules(options)) {
    const project = findProject(options, build.dir);
    checkAtExit(project, claimFiles({ ...options, save: undefined }, project, 'client')('browser'));
  }
  if (process.env.TURBOPACK) {
    if (options.save)
      throw new Error('Turbopack has no record to save. Run `doctor snapshot` after the build instead.');
    // What `--analyze` sets: Turbopack then writes its graph. A `webpack` function would abort this build.
    if (build && hasUsableGraph(build.dir)) build.analyze = true;
    return config;
  }
  return {
    ...config,
    /** @type {(settings: any, context: any) => unknown} */
    webpack(settings, context) {
      const result = config.webpack ? config.webpack(settings, context) : settings;
      if (!context.isServer && !context.dev)
        result.plugins.push(new DoctorPlugin({ check: false, save: options.save, timings: options.timings }));
      return result;
    },
  };
}

/**
 * @param {any} [config] an object, a promise of one, or a function that returns either
 * @param {DoctorOptions} [options]
 */
function withDoctor(config = {}, options = {}) {
  checkOptions(options);
  /** @param {any} given */
  const settle = (given) => (typeof given.then === 'function' ? given.then(settle) : extend(given, options));
  return typeof config === 'function' ? (/** @type {unknown[]} */ ...args) => settle(config(...args)) : settle(config);
}

exports.withDoctor = withDoctor;
