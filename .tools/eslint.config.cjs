'use strict';

const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  {
    ignores: ['**/target/', '.launcher/', '.tools/programs/', 'sample-stats/clinic/src/', 'sample-stats/clinic/dist/'],
  },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error' },
  },
  { files: ['doctor-report-ui/**/*.js'], languageOptions: { globals: globals.browser } },
];
