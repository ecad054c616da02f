// Times `doctor visit` on 20 static pages, beside a plain Playwright script that takes the same coverage.
// Usage: node visit.cjs FOLDER
'use strict';

const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { inTurns, show } = require('./measure.cjs');
const { doctor, folderArgument, prepare } = require('./prepare.cjs');

const PAGES = 20;
const ROUNDS = 3;
const folder = folderArgument();
const site = path.join(folder, 'out', 'visit');

/** @param {number} page */
const sourceOf = (page) => `import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { Button } from '@mui/material';
createRoot(document.body.firstChild).render(createElement(Button, {}, 'Page ${page}'));`;

prepare(folder, 'medium-esbuild');
fs.rmSync(site, { recursive: true, force: true });
fs.mkdirSync(path.join(site, 'dist'), { recursive: true });
fs.writeFileSync(path.join(site, 'package.json'), '{}');
const names = Array.from({ length: PAGES }, (_, page) => `page${page}`);
names.forEach((name, page) => {
  fs.writeFileSync(path.join(site, `${name}.js`), sourceOf(page));
  fs.writeFileSync(
    path.join(site, 'dist', `${name}.html`),
    `<div></div><script type="module" src="/${name}.js"></script>`,
  );
});
createRequire(`${folder}/`)('esbuild').buildSync({
  absWorkingDir: site,
  entryPoints: names.map((name) => `${name}.js`),
  outdir: 'dist',
  format: 'esm',
  bundle: true,
  splitting: true,
  minify: true,
  sourcemap: true,
});
const [ours, plain] = inTurns(
  [
    [doctor, 'visit'],
    [process.execPath, path.join(folder, 'plain-visit.cjs')],
  ],
  site,
  ROUNDS,
);
console.log(`| ${PAGES} static pages | ${show(ours)} | ${show(plain)} |`);
