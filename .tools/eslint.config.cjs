'use strict';

const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  {
    ignores: [
      '**/target/',
      '.launcher/',
      '.tools/programs/',
      '.tools/node24/',
      'doctor-cli/src/main/dist/training/',
      'sample-stats/clinic/src/',
      'sample-stats/clinic/dist/',
    ],
  },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-var': 'error' },
  },
  {
    files: ['frameworks/{apps,lazy}/**/*.{js,jsx}'],
    languageOptions: { globals: globals.browser, parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  { files: ['doctor-report-ui/**/*.js'], languageOptions: { globals: globals.browser } },
];
