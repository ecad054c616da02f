// Adds a page whose preview could wait, has `doctor fix` move it, and holds the result against a rebuild and a click.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { launch, serve } = require('./browser.cjs');
const { prepare, run } = require('./trial.cjs');

const ROUTE = '/notes';
const MOST_SAVING_ERROR = 0.03;

/** Builds with source maps and no plugin, and returns the page's size with the rule's findings. */
function build(trial, isBelowFold) {
  run(trial, `${trial.build} ${trial.lazy.flags ?? ''}`, { env: { MAPS: '1' } });
  if (isBelowFold) run(trial, `doctor visit --page ${ROUTE}`);
  const { builds, findings } = JSON.parse(run(trial, 'doctor check --format json').stdout);
  return {
    bytes: builds[0].pages.find(({ route }) => route === ROUTE).initial.parsed,
    findings: findings.filter(({ rule }) => rule === 'load-lazily'),
  };
}

async function previewAfterClick(trial) {
  const { origin, stop } = await serve(trial);
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(origin + trial.base + ROUTE, { waitUntil: 'networkidle' });
    await page.click('button:text("Preview")');
    return await page.textContent('output:has-text("Emma")');
  } finally {
    await browser.close();
    stop();
  }
}

/** With `isBelowFold`, the preview is open from the start, far down the page. Reaching its button scrolls there. */
async function checkLazy(trial, context, isBelowFold = false) {
  prepare(trial);
  fs.cpSync(path.join(__dirname, 'lazy', isBelowFold ? `${trial.app}-fold` : trial.app), trial.folder, {
    recursive: true,
  });
  if (isBelowFold) {
    fs.writeFileSync(
      path.join(trial.folder, 'src/shapes.ts'),
      `export const shapes = '${'M0 0L9 9'.repeat(20_000)}';\n`,
    );
  }
  const before = build(trial, isBelowFold);
  assert.equal(before.findings.length, 1);

  run(trial, 'doctor fix --unsafe');
  const after = build(trial, isBelowFold);

  assert.deepEqual(after.findings, []);
  assert.equal(await previewAfterClick(trial), '<em>Emma</em>');
  const [stated, measured] = [before.findings[0].savings, before.bytes - after.bytes];
  context.diagnostic(`${stated.parsed} B is stated, and a rebuild shows ${measured} B`);
  assert.ok(Math.abs(stated.parsed / measured - 1) <= MOST_SAVING_ERROR);
}

module.exports = { checkLazy };
