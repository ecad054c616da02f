// Tells a project's builds apart, so that none writes over another's files.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { sourcesIn } = require('../rules/attached.cjs');

/** @import { DoctorOptions } from '../types.js' */
/** @import { Target } from './draft.js' */
/** @import { Project } from './project.cjs' */

/** These are built by separate processes, which cannot see one another. */
const USUAL_NAMES = ['client', 'server', 'edge-server', 'ssr'];

/**
 * The builds that this process has met, in order.
 * @type {{ context: string, name: string | undefined, identity: string }[]}
 */
const met = [];

/**
 * The label of the first build to use each file.
 * @type {Map<string, string>}
 */
const firstUsers = new Map();

/**
 * Returns what stands for a build in file names: its name, with a number if another has that too.
 * @param {string} context
 * @param {string | undefined} name
 * @param {unknown} traits what tells it from other builds, and stays the same when it is built again
 */
function labelOf(context, name, traits) {
  const identity = JSON.stringify(traits);
  const namesakes = met.filter((build) => build.name === name && (!name || build.context === context));
  const index = namesakes.findIndex((build) => build.identity === identity);
  if (index < 0) met.push({ context, name, identity });
  const number = 1 + (index < 0 ? namesakes.length : index);
  return (!name ? String(number) : number > 1 ? `${name}-${number}` : name).replace(/[^\w.-]+/g, '-');
}

/**
 * Returns the names of the builds that go with this one.
 * @type {(name: string | undefined, declared: string[]) => string[]}
 */
function siblingsOf(name, declared) {
  const usual = name && USUAL_NAMES.includes(name) ? USUAL_NAMES : [];
  return [...new Set([...declared, ...usual, ...met.flatMap((build) => build.name ?? [])])].filter(
    (one) => one !== name,
  );
}

/** @type {(file: string, label: string) => string} */
function labelled(file, label) {
  const { dir, name, ext } = path.parse(file);
  return path.join(dir, `${name}.${label}${ext}`);
}

/**
 * A server's build often runs in a process of its own, so a ledger on disk says who wrote each file. Whichever runs
 * first, the browser's build ends up with the plain name.
 * @type {(file: string, user: { target: Target, label: string }, home: string) => string}
 */
function share(file, user, home) {
  const ledger = path.join(home, 'node_modules', '.cache', 'bundle-doctor', 'writers.json');
  /** @type {Record<string, typeof user | undefined>} */
  let writers = {};
  try {
    writers = { ...JSON.parse(fs.readFileSync(ledger, 'utf8')) };
  } catch {
    // No build has written a file yet.
  }
  const last = writers[file];
  if (last?.target === user.target) return file;
  if (last && last.label !== user.label && fs.existsSync(file)) {
    if (user.target === 'server') return labelled(file, user.label);
    fs.renameSync(file, labelled(file, last.label));
  }
  try {
    fs.mkdirSync(path.dirname(ledger), { recursive: true });
    fs.writeFileSync(ledger, JSON.stringify({ ...writers, [file]: user }));
  } catch {
    // A read-only project still gets its check.
  }
  return file;
}

/**
 * Makes the paths absolute. The first build to use a file keeps its name; each other one adds its label.
 * @param {DoctorOptions} options
 * @param {Project} project
 * @param {string} label
 * @param {boolean} [isSecondary] whether it leaves the plain names to another build even if it is first
 * @returns {(target: Target) => DoctorOptions}
 */
function claimFiles(options, project, label, isSecondary = false) {
  /** @type {(given: string | undefined, resolve: (given: string) => string) => string | undefined} */
  const reserve = (given, resolve) => {
    const file = given && resolve(given.replaceAll('[name]', label));
    if (file && !firstUsers.has(file) && (!isSecondary || given.includes('[name]'))) firstUsers.set(file, label);
    return file && firstUsers.get(file) !== label ? labelled(file, label) : file;
  };
  /** @param {string | undefined} given */
  const output = (given) => {
    const file = reserve(given, (name) => path.resolve(project.context, name));
    const isPlain = file && firstUsers.has(file) && !given?.includes('[name]');
    return (/** @type {Target} */ target) => (isPlain ? share(file, { target, label }, project.home) : file);
  };
  const html = output(options.html === true ? 'doctor-report.html' : options.html || undefined);
  const save = output(options.save);
  const formats = Object.entries(options.formats ?? {}).map(([format, file]) => ({ format, file: output(file) }));
  /** @param {ReturnType<typeof sourcesIn>[number]} source */
  const locateRules = (source) =>
    typeof source === 'string' && (fs.existsSync(project.locate(source)) || /^\.|\.(jar|java)$/.test(source))
      ? project.locate(source)
      : source;
  const inputs = {
    config: project.config,
    linter: options.linter && { ...options.linter, extends: sourcesIn(options).map(locateRules) },
    base: reserve(options.base, project.locate),
    baseline: reserve(options.baseline, project.locate),
  };
  return (target) => ({
    ...options,
    ...inputs,
    html: html(target),
    save: save(target),
    formats: Object.fromEntries(formats.map(({ format, file }) => [format, file(target)])),
  });
}

module.exports = { claimFiles, labelOf, siblingsOf };
