// Builds the project in the working folder, and prints what Rsdoctor's own rules report under one plugin or the other.
// Usage: node rsdoctor-rules.cjs BUNDLER rsdoctor|ours
'use strict';

const fs = require('node:fs');
const { rules } = require('@rsdoctor/core/rules');

const [bundler, plugin] = process.argv.slice(2);
const found = [];
const watched = rules.map(({ meta, check }) => ({
  meta: { ...meta, title: `their-${meta.title}`, code: undefined, severity: 'Warn' },
  check: (context) => check({ ...context, report: ({ message }) => found.push([meta.title, message]) }),
}));
const linter = {
  extends: watched,
  rules: {
    'their-ecma-version-check': ['Warn', { ecmaVersion: 2019 }],
    'their-loader-performance-optimization': ['Warn', { threshold: 50, ignore: [/none/] }],
  },
};
const config = require('./bundle.config.cjs')({ bundler, require });
require(bundler)(
  {
    mode: 'production',
    devtool: 'source-map',
    ...config,
    profile: false,
    resolve: { mainFields: ['main'] },
    // On Rspack, Rsdoctor gives a concatenated module no chunks, so its rules pass over it.
    optimization: { ...config.optimization, concatenateModules: false },
    module: { rules: [{ test: /zip-tables/, loader: './slow-loader.cjs' }] },
    plugins: [
      plugin === 'ours'
        ? new (require('bundle-doctor').DoctorPlugin)({ linter })
        : new (require('@rsdoctor/rspack-plugin').RsdoctorRspackPlugin)({ linter, disableClientServer: true }),
    ],
  },
  (failure, stats) => {
    if (failure || stats.hasErrors()) throw failure ?? new Error(stats.toString('errors-only'));
    fs.writeFileSync('found.json', JSON.stringify(found));
  },
);
