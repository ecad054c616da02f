// Times what a rule adds to `check` on the large workload: the built-in load-lazily, and two rules in JavaScript.
// Usage: node rules.cjs FOLDER
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { inTurns } = require('./measure.cjs');
const { doctor, folderArgument, prepare } = require('./prepare.cjs');

const ROUNDS = 7;
const CHECKS = {
  'counts-assets': 'report({ message: `${chunkGraph.getAssets().length} assets.` });',
  'walks-imports': `let letters = 0;
    for (const module of moduleGraph.getModules())
      for (const edge of module.getDependencies()) letters += edge.request.length + edge.dependency.path.length;
    report({ message: letters + ' letters.' });`,
};

const folder = folderArgument();
const check = [doctor, 'check', prepare(folder, 'large-webpack')];
const scripts = Object.entries(CHECKS).map(([title, body]) => {
  const file = path.join(folder, `${title}.mjs`);
  fs.writeFileSync(
    file,
    `export default { meta: { title: '${title}' }, check({ chunkGraph, moduleGraph, report }) { ${body} } };`,
  );
  return [...check, '--rules', file];
});
const [usual, notLazily, ...others] = inTurns(
  [check, [...check, '--rule', 'load-lazily=off'], ...scripts],
  folder,
  ROUNDS,
);

console.log(`| The default rules | ${usual.seconds.toFixed(2)} s |`);
console.log(`| Of that, load-lazily | ${(usual.seconds - notLazily.seconds).toFixed(2)} s |`);
Object.keys(CHECKS).forEach((title, index) =>
  console.log(`| Added by ${title} | ${(others[index].seconds - usual.seconds).toFixed(2)} s |`),
);
