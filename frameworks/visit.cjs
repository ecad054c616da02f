// Holds `doctor visit` against what Playwright saw of the same pages.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { fetchPages } = require('./browser.cjs');
const { run } = require('./trial.cjs');

const NO_VERDICT = 2;
const MOST_UNUSED_ERROR = 0.02;
const MOST_REPEATS = 2;

/** A server's command comes from the error for a missing one, so that the advice is tried too. */
function serverOption(trial) {
  if (trial.static) return '';
  const { log } = run(trial, 'doctor visit', { code: NO_VERDICT });
  assert.match(log, /needs its own server/);
  return /--serve '[^']+'/.exec(log)?.[0] ?? `--serve '${trial.serve}'`;
}

/** Returns the routes whose unused bytes differ from Playwright's. */
function differences(trial, server, fetched) {
  const { stdout } = run(trial, `doctor check --visit ${server} --format json`);
  const pages = JSON.parse(stdout).builds.flatMap((build) => build.pages);
  return Object.entries(fetched).flatMap(([route, { bytes, unused }]) => {
    const page = pages.find((one) => one.route === route);
    assert.deepEqual([route, page.visited, page.caveats, page.initial.parsed], [route, true, [], bytes]);
    return Math.abs(page.unused.parsed - unused) <= unused * MOST_UNUSED_ERROR
      ? []
      : [{ route, ours: page.unused.parsed, unused }];
  });
}

async function checkVisit(trial, fetched) {
  const config = path.join(trial.folder, 'doctor.config.json');
  fs.writeFileSync(config, JSON.stringify({ visit: { urls: trial.pages } }));
  try {
    const server = serverOption(trial);
    let differing = differences(trial, server, fetched);
    // What runs depends on timing, as when a component suspends because its chunk is late. A fault differs every time.
    for (let repeats = 0; repeats < MOST_REPEATS && differing.length; repeats++) {
      const pages = Object.fromEntries(differing.map(({ route }) => [route, trial.pages[route]]));
      differing = differences(trial, server, await fetchPages({ ...trial, pages }));
    }
    assert.deepEqual(differing, []);
  } finally {
    fs.rmSync(config);
    fs.rmSync(path.join(trial.folder, 'node_modules/.cache/bundle-doctor/visits'), { recursive: true, force: true });
  }
}

module.exports = { checkVisit };
