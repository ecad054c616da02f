// Damages each manifest of a built app in turn. No page or entry may get lighter or vanish in silence.
'use strict';

const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const readline = require('node:readline');
const { damagesOf, manifestsOf } = require('./manifests.cjs');
const { run } = require('./trial.cjs');

const NO_VERDICT = 2;

function startChecker(trial) {
  // No page comes near this budget, so a run ends without a verdict only if it knows that it is blind.
  const budget = `${trial.entries ? 'entry' : 'page'}-size-limit=["error",{"maxInitialSize":"100 MB"}]`;
  const words = [
    '-XX:TieredStopAtLevel=1',
    '-cp',
    trial.classpath,
    path.join(__dirname, 'RepeatedCheck.java'),
    trial.folder,
    'check',
    '--format=json',
    `--rule=${budget}`,
  ];
  const java = spawn('java', words, { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = readline.createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  const check = async () => {
    java.stdin.write('\n');
    const { value } = await answers.next();
    assert.ok(value, 'RepeatedCheck.java ended early');
    const [code, ...texts] = value.split(' ');
    const [out, errors] = texts.map((text) => Buffer.from(text, 'base64').toString());
    return { code: Number(code), errors, result: out ? JSON.parse(out) : undefined };
  };
  return { check, stop: () => java.stdin.end() };
}

function entriesOf({ entries, chunks }) {
  const assetsOf = (id) => chunks.find((chunk) => chunk.id === id).assets;
  return entries.map((entry) => ({ ...entry, assets: entry.initialChunks.flatMap(assetsOf) }));
}

/** Returns the pages by their routes, or the entries by their names, each with the files that it counts or warns of. */
function loadsOf({ builds }) {
  const pages = builds.flatMap((build) => build.pages ?? []);
  const loads = pages.length ? pages : builds.flatMap(entriesOf);
  // A damaged build may be read from another folder, where the same file has another path.
  const names = (files = []) => files.map((file) => path.basename(file));
  return new Map(
    loads.map((load) => [
      load.route ?? load.name,
      {
        pattern: load.pattern,
        hasSize: typeof load.initial?.parsed === 'number',
        counted: names(load.assets),
        unaccounted: names(load.unaccounted),
        caveats: load.caveats ?? [],
      },
    ]),
  );
}

/**
 * Returns what a damage took from the loads in silence. HTML is no report about a page but the page itself, and so is a
 * manifest from which a server writes its HTML. A file that they no longer name is rightly gone from the page, and only has
 * to keep an account: on another page, in a caveat or in a note.
 */
function silentLosses(before, after, { damaged, isThePage, notes }) {
  const now = [...after.values()];
  const isTold = (file) =>
    notes.includes(file) ||
    / and \d+ more/.test(notes) ||
    now.some((load) => !load.hasSize || load.unaccounted.includes(file));
  const isCounted = (file) => now.some((load) => load.counted.includes(file));
  return [...before].flatMap(([name, { counted, pattern, caveats }]) => {
    const files = counted.filter((file) => file !== path.basename(damaged));
    const load = after.get(name) ?? after.get(pattern);
    if (isThePage || !load) {
      const own = files.filter((file) => !isCounted(file));
      const isSilent = !own.every(isTold) || (!isThePage && !own.length);
      return isSilent ? [`${name} ${load ? 'loses' : 'vanishes with'} [${own.filter((file) => !isTold(file))}]`] : [];
    }
    const lost = files.filter((file) => !load.counted.includes(file) && !load.unaccounted.includes(file));
    const fresh = load.caveats.filter((caveat) => !caveats.includes(caveat)).join();
    const saysSo = fresh.includes('manifest lacks') || lost.every((file) => fresh.includes(file));
    return load.hasSize && lost.length && !saysSo ? [`${name} loses [${lost}]`] : [];
  });
}

function faultsOf({ code, errors, result }, before, damage) {
  if (errors.includes('a fault in Bundle Doctor')) return [`it crashes: ${errors}`];
  if (result) return code === NO_VERDICT ? [] : silentLosses(before, loadsOf(result), { ...damage, notes: errors });
  const namesCure = /^doctor: .*\. .*\b(build|name|produce)\b/im.test(errors);
  return code === NO_VERDICT && namesCure ? [] : [`it ends with ${code}, and says: ${errors}`];
}

async function whileDamaged(file, text, action) {
  const kept = `${file}.whole`;
  fs.renameSync(file, kept);
  try {
    if (text !== null) fs.writeFileSync(file, text);
    return await action();
  } finally {
    fs.renameSync(kept, file);
  }
}

async function checkDamage(trial, context) {
  const { check, stop } = startChecker(trial);
  try {
    const before = loadsOf((await check()).result);
    const known = {
      assets: [...new Set([...before.values()].flatMap((load) => load.counted))],
      words: [...before.keys()].flatMap((name) => name.split('/')).filter((word) => /^[\w.-]+$/.test(word)),
    };
    // The code that names a copied file, as in <Script src="/chat.js">, is the page's own source and no manifest.
    const isCopied = (asset) =>
      ['public', 'static'].some((folder) => fs.existsSync(path.join(trial.sources, folder, asset)));
    known.assets = known.assets.filter((asset) => !isCopied(asset));
    const manifests = manifestsOf(trial, known.assets);
    assert.ok(manifests.length && known.assets.length, 'There is nothing to damage.');
    const faults = [];
    let runs = 0;
    for (const name of manifests) {
      const file = path.join(trial.folder, name);
      for (const [how, text] of damagesOf(name, fs.readFileSync(file, 'utf8'), known)) {
        const found = faultsOf(await whileDamaged(file, text, check), before, {
          damaged: name,
          isThePage: name.endsWith('.html') || Boolean(trial.entries),
        });
        if (found.length) faults.push(`${name}, ${how}: ${found.join('; ')}`);
        runs++;
      }
    }
    context.diagnostic(`${runs} damages to ${manifests.length} files`);
    assert.ok(!faults.length, faults.join('\n'));
  } finally {
    stop();
  }
}

/** The guards against damage must not cost an ordinary app its verdict. */
function checkVerdict(trial) {
  const names = fs.readdirSync(trial.folder);
  try {
    run(trial, 'doctor init');
    const result = JSON.parse(run(trial, 'doctor check --format json').stdout);
    assert.equal(result.verdict, 'passed');
    const unaccounted = [...loadsOf(result)].flatMap(([name, load]) =>
      load.unaccounted.map((file) => `${name}: ${file}`),
    );
    assert.deepEqual(unaccounted, []);
  } finally {
    const written = fs.readdirSync(trial.folder).filter((name) => !names.includes(name));
    written.forEach((name) => fs.rmSync(path.join(trial.folder, name), { recursive: true }));
  }
}

module.exports = { checkDamage, checkVerdict };
