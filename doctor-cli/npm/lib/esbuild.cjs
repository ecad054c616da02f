// The plugin for esbuild.
'use strict';

const path = require('node:path');
const { Checkup } = require('./core/checkup.cjs');
const { checkOptions } = require('./core/options.cjs');
const { locationOf, report } = require('./esbuild/problems.cjs');
const { describeResult } = require('./esbuild/record.cjs');

/** @import { DoctorOptions } from './types.js' */

/** @param {DoctorOptions} [options] */
function doctor(options = {}) {
  checkOptions(options);
  return {
    name: 'bundle-doctor',
    /** @param {any} build */
    setup(build) {
      const config = Object.assign(build.initialOptions, { metafile: true });
      const context = config.absWorkingDir ?? process.cwd();
      const traits = [config.outdir, config.outfile, config.format, config.platform, config.entryPoints];
      const checkup = new Checkup(options, { context, traits });
      let started = 0;
      build.onStart(() => {
        started = Date.now();
        checkup.prepare();
      });
      build.onEnd(async (/** @type {any} */ result) => {
        // esbuild emits nothing after an error.
        if (result.errors.length) return checkup.dismiss();
        const dist = path.resolve(context, config.outdir ?? path.dirname(config.outfile ?? '.'));
        const judgement = await checkup.run(
          { target: config.platform === 'node' ? 'server' : 'browser', dist, config },
          () => ({
            bundler: { name: 'esbuild', version: build.esbuild?.version },
            time: Date.now() - started,
            ...describeResult(result, config, context, dist),
          }),
        );
        return report(build, result, judgement, (place) =>
          locationOf(place, context, checkup.root, options.source !== false),
        );
      });
    },
  };
}

module.exports = doctor;
module.exports.doctor = doctor;
