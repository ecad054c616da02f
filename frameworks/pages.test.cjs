// Builds each app in each of its ways. The browser judges its pages, and a rebuild the blame and the saving.
'use strict';

const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { fetchPages } = require('./browser.cjs');
const { checkDamage, checkVerdict } = require('./damage.cjs');
const { checkLazy } = require('./lazy.cjs');
const { checkReport } = require('./report.cjs');
const { allTrials, prepare, run } = require('./trial.cjs');
const { checkVisit } = require('./visit.cjs');

const HEAVY = "import { marked } from 'marked'; globalThis.render = marked;\n";
const LINTER = { rules: { 'page-growth-limit': ['error', { maxInitialGrowth: '5 kB' }] } };
const MOST_SAVING_ERROR = 0.03;

const doctor = (trial, words, code) => JSON.parse(run(trial, `doctor ${words} --format json`, { code }).stdout);
const pagesOf = (result) => new Map(result.builds.flatMap((build) => build.pages).map((page) => [page.route, page]));

/** Builds with the integration. Angular's is a flag, and gates nothing by itself. */
function buildWithDoctor(trial, options, code = 0) {
  return trial.integrate
    ? run(trial, `${trial.build} ${trial.integrate}`)
    : run(trial, trial.build, { code, env: { DOCTOR: JSON.stringify(options) } });
}

/** Returns the line of the new import. */
function addHeavyImport(file) {
  const source = fs.readFileSync(file, 'utf8');
  const at = source.indexOf('import ');
  fs.writeFileSync(file, source.slice(0, at) + HEAVY + source.slice(at));
  return source.slice(0, at).split('\n').length;
}

/** What Chromium fetched in each trial. A host's server cannot run here, so its build is held to the same app's on Node. */
const fetchedIn = new Map();

async function checkPages(trial) {
  run(trial, trial.build);
  const pages = pagesOf(doctor(trial, 'check'));
  const key = `${trial.app}: ${trial.sameAs ?? trial.name}`;
  if (!trial.sameAs) fetchedIn.set(key, await fetchPages(trial));
  assert.ok(fetchedIn.has(key), `Run the trial "${key}" too.`);
  for (const [route, fetched] of Object.entries(fetchedIn.get(key))) {
    const page = pages.get(route);
    assert.ok(page, `${route} is not among ${[...pages.keys()]}`);
    const files = page.assets.map((name) => path.basename(name)).sort();
    if (trial.withCaveat?.includes(route)) {
      const named = (file) => page.caveats.some((caveat) => caveat.includes(file));
      assert.deepEqual(
        files,
        fetched.files.filter((file) => !named(file)),
      );
    } else {
      assert.deepEqual(
        { route, files, bytes: page.initial.parsed },
        { route, files: fetched.files, bytes: fetched.bytes },
      );
    }
  }
}

/** A server-rendered app has no pages that files could name, so each entry stands for the page that uses it. */
async function checkEntries(trial) {
  run(trial, trial.build);
  const [{ entries }] = doctor(trial, 'check').builds;
  const stated = Object.fromEntries(entries.map(({ name, initial }) => [name, initial.parsed]));
  const fetched = Object.entries(await fetchPages({ ...trial, pages: trial.entries }));
  assert.deepEqual(stated, Object.fromEntries(fetched.map(([name, { bytes }]) => [name, bytes])));
}

function checkGrowth(trial) {
  const { route, file } = trial.growth;
  assert.doesNotMatch(buildWithDoctor(trial, {}).log, /did not finish|note:/);
  run(trial, 'doctor snapshot -o base.snapshot');
  const before = pagesOf(doctor(trial, 'check')).get(route).initial.parsed;

  const line = addHeavyImport(path.join(trial.folder, file));
  const { log } = buildWithDoctor(trial, { linter: LINTER, base: path.join(trial.folder, 'base.snapshot') }, 1);
  if (!trial.integrate) assert.ok(log.includes(`The page ${route} grew`), log);
  fs.writeFileSync(path.join(trial.folder, 'doctor.config.json'), JSON.stringify({ linter: LINTER }));
  const result = doctor(trial, 'check --base base.snapshot', 1);
  const errors = result.findings.filter(({ severity }) => severity === 'error');
  assert.deepEqual(
    errors.map(({ message, location }) => [message.split(' grew')[0], location.path, location.line]),
    [[`The page ${route}`, file, line]],
  );

  const growth = pagesOf(result).get(route).initial.parsed - before;
  const payers = doctor(trial, 'why marked').matches[0].pages;
  assert.deepEqual(
    payers.map((page) => page.route),
    [route],
  );
  const saving = payers[0].saving.parsed;
  assert.ok(
    Math.abs(saving / growth - 1) <= MOST_SAVING_ERROR,
    `${saving} B is stated, and a rebuild shows ${growth} B`,
  );
}

for (const trial of allTrials()) {
  test(`${trial.app}: ${trial.name}`, async (context) => {
    prepare(trial);
    if (trial.entries) await context.test('each entry is what the browser fetches', () => checkEntries(trial));
    else await context.test('each page is what the browser fetches', () => checkPages(trial));
    await context.test('every file has an account, and the budgets of init pass', () => checkVerdict(trial));
    await context.test('no damage to a manifest is silent', (own) => checkDamage(trial, own));
    if (!trial.entries && !trial.sameAs)
      await context.test('a visit sees what Playwright sees', () =>
        checkVisit(trial, fetchedIn.get(`${trial.app}: ${trial.name}`)),
      );
    if (trial.growth) await context.test('a heavy import fails its page alone, at its line', () => checkGrowth(trial));
    if (trial.report)
      await context.test('the report leads to the code, and its what-if holds', (own) => checkReport(trial, own));
    if (trial.lazy) await context.test('what can wait is moved, and still works', (own) => checkLazy(trial, own));
    if (trial.lazy?.belowFold)
      await context.test('what lies far below waits for scrolling', (own) => checkLazy(trial, own, true));
  });
}
