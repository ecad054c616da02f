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
function build(trial) {
  run(trial, `${trial.build} ${trial.lazy.flags ?? ''}`, { env: { MAPS: '1' } });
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

async function checkLazy(trial, context) {
  prepare(trial);
  fs.cpSync(path.join(__dirname, 'lazy', trial.app), trial.folder, { recursive: true });
  const before = build(trial);
  assert.equal(before.findings.length, 1);

  run(trial, 'doctor fix --unsafe');
  const after = build(trial);

  assert.deepEqual(after.findings, []);
  assert.equal(await previewAfterClick(trial), '<em>Emma</em>');
  const [stated, measured] = [before.findings[0].savings, before.bytes - after.bytes];
  context.diagnostic(`${stated.parsed} B is stated, and a rebuild shows ${measured} B`);
  assert.ok(Math.abs(stated.parsed / measured - 1) <= MOST_SAVING_ERROR);
}

module.exports = { checkLazy };
