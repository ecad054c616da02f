// Stands in for Laravel or Django: it writes a page's tags from the manifest, as their template helpers do.
'use strict';

const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };
const read = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

const urlsByTool = {
  // The browser finds the imported scripts by itself, but not their style sheets.
  vite(page) {
    const manifest = read('public/build/manifest.json');
    const sheetsOf = (key) => [...(manifest[key].css ?? []), ...(manifest[key].imports ?? []).flatMap(sheetsOf)];
    const entry = `resources/js/${page}.js`;
    return [...sheetsOf(entry), manifest[entry].file].map((file) => `/build/${file}`);
  },
  mix: (page) => ['manifest', 'vendor', page].map((name) => read('public/mix-manifest.json')[`/js/${name}.js`]),
  tracker(page) {
    const { chunks, assets } = read('webpack-stats.json');
    return chunks[page].map((name) => assets[name].publicPath);
  },
};

const tool = process.argv[2];
const tagFor = (url) =>
  url.endsWith('.css')
    ? `<link rel="stylesheet" href="${url}">`
    : `<script ${tool === 'vite' ? 'type="module"' : 'defer'} src="${url}"></script>`;

http
  .createServer((request, response) => {
    const address = request.url.split('?')[0];
    const page = /^\/(books|loans)$/.exec(address)?.[1];
    const file = path.join('public', address);
    if (page) {
      response.writeHead(200, { 'content-type': 'text/html' });
      response.end(`<!doctype html><meta charset="utf-8">${urlsByTool[tool](page).map(tagFor).join('')}<body>`);
    } else if (TYPES[path.extname(file)] && fs.existsSync(file)) {
      response.writeHead(200, { 'content-type': TYPES[path.extname(file)] }).end(fs.readFileSync(file));
    } else {
      response.writeHead(404).end();
    }
  })
  .listen(process.env.PORT, '127.0.0.1');
