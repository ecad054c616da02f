'use strict';

/** @param {{ bundler: string }} tools */
module.exports = ({ bundler }) =>
  bundler === 'esbuild'
    ? { entryPoints: ['src/main.js', 'src/admin.js'] }
    : {
        profile: bundler !== 'rspack2',
        entry: { main: './src/main.js', admin: './src/admin.js' },
        output: { filename: '[name].[contenthash:8].js' },
        optimization: { splitChunks: false },
      };
