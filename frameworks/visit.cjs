// Holds `doctor visit` against what Playwright saw of the same pages.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { run } = require('./trial.cjs');

const NO_VERDICT = 2;
const MOST_UNUSED_ERROR = 0.02;

/** A server's command comes from the error for a missing one, so that the advice is tried too. */
function serverOption(trial) {
  if (trial.static) return '';
  const { log } = run(trial, 'doctor visit', { code: NO_VERDICT });
  assert.match(log, /needs its own server/);
  return /--serve '[^']+'/.exec(log)?.[0] ?? `--serve '${trial.serve}'`;
}

function checkVisit(trial, fetched) {
  const config = path.join(trial.folder, 'doctor.config.json');
  fs.writeFileSync(config, JSON.stringify({ visit: { urls: trial.pages } }));
  try {
    const { stdout } = run(trial, `doctor check --visit ${serverOption(trial)} --format json`);
    const pages = JSON.parse(stdout).builds.flatMap((build) => build.pages);
    for (const [route, { bytes, unused }] of Object.entries(fetched)) {
      const page = pages.find((one) => one.route === route);
      assert.deepEqual([route, page.visited, page.caveats, page.initial.parsed], [route, true, [], bytes]);
      assert.ok(
        Math.abs(page.unused.parsed - unused) <= unused * MOST_UNUSED_ERROR,
        `${route} has ${page.unused.parsed} B unused, and ${unused} B for Playwright`,
      );
    }
  } finally {
    fs.rmSync(config);
    fs.rmSync(path.join(trial.folder, 'node_modules/.cache/bundle-doctor/visits'), { recursive: true, force: true });
  }
}

module.exports = { checkVisit };
