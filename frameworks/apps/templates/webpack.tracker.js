const path = require('node:path');
const BundleTracker = require('webpack-bundle-tracker');

module.exports = {
  mode: 'production',
  entry: { books: './resources/js/books.js', loans: './resources/js/loans.js' },
  output: { path: path.resolve('public/bundles'), publicPath: '/bundles/', filename: '[name]-[contenthash].js' },
  optimization: { runtimeChunk: 'single', splitChunks: { chunks: 'all' } },
  experiments: { css: true },
  plugins: [new BundleTracker({ path: __dirname, filename: 'webpack-stats.json' })],
};
