// Hands gathered data to the Java program, and returns its findings as messages for a bundler.
'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Readable } = require('node:stream');
const { pipeline } = require('node:stream/promises');
const { Standby } = require('./standby.cjs');

/** @import { DoctorOptions } from '../types.js' */
/**
 * @typedef {{ path: string, line: number | null, column: number | null }} Place
 * @typedef {{ isError: boolean, text: string, place: Place | null, replaces: { message: string, location: Place | null }[] }} Message
 * @typedef {{ messages: Message[], notes: string[] }} Judgement
 */

const CHUNK_CHARACTERS = 1 << 16;
const LEAST_SAVING_SHOWN = 100;

/**
 * Yields the data as JSON in pieces: the whole can exceed the longest string.
 * @param {Record<string, unknown>} data
 */
function* serialize(data) {
  let text = '';
  let separator = '{';
  for (const [key, value] of Object.entries(data).filter(([, member]) => member !== undefined)) {
    text += `${separator}${JSON.stringify(key)}:`;
    separator = ',';
    if (!Array.isArray(value)) {
      text += JSON.stringify(value);
      continue;
    }
    text += '[';
    for (const [index, item] of value.entries()) {
      text += (index ? ',\n' : '') + JSON.stringify(item);
      if (text.length > CHUNK_CHARACTERS) {
        yield text;
        text = '';
      }
    }
    text += ']';
  }
  yield `${text}}\n`;
}

/** @type {(data: Record<string, unknown>, file: string) => Promise<void>} */
async function save(data, file) {
  const draft = `${file}.${process.pid}.tmp`;
  await fs.promises.mkdir(path.dirname(file), { recursive: true });
  try {
    await pipeline(Readable.from(serialize(data)), fs.createWriteStream(draft));
    await fs.promises.rename(draft, file);
  } finally {
    await fs.promises.rm(draft, { force: true });
  }
}

/** @type {(options: DoctorOptions, folder: string) => string[]} */
function flagsOf(options, folder) {
  let { config } = options;
  if (options.linter || options.sizes) {
    config = path.join(folder, 'plugin-options.json');
    fs.writeFileSync(config, JSON.stringify({ linter: options.linter, sizes: options.sizes }));
  }
  const { html, base, baseline, maxWarnings } = options;
  return [
    ...Object.entries({ config, html, base, baseline, 'max-warnings': maxWarnings }).flatMap(([flag, value]) =>
      value === undefined ? [] : `--${flag}=${value}`,
    ),
    ...Object.entries(options.formats ?? {}).map(([format, file]) => `--format=${format}=${file}`),
    ...(options.allowMissingBase ? ['--allow-missing-base'] : []),
    ...(options.source === false ? ['--no-source'] : []),
  ];
}

/** @type {(finding: any) => Message} */
function messageOf(finding) {
  const hedge = (finding.savingsCeiling ? 'up to ' : '') + (finding.savings?.estimated ? 'about ' : '');
  const lines = [
    `[${finding.rule}] ${finding.message}`,
    ...(finding.savings?.parsed >= LEAST_SAVING_SHOWN
      ? [`Saves ${hedge}${(finding.savings.parsed / 1000).toFixed(1)} kB.`]
      : []),
    ...finding.suggestions.map((/** @type {any} */ fix) => `Fix: ${fix.description}`),
    ...(finding.detail?.type === 'link' ? [`See: ${finding.detail.link}`] : []),
  ];
  const text = lines
    .join('\n')
    .replace(/[^\P{Cc}\n]/gu, ' ')
    .replace(/^(\s*:):/gm, '$1\\:');
  return { isError: finding.severity === 'error', text, place: finding.location, replaces: finding.replaces };
}

/** @type {(text: string) => Message} */
const failure = (text) => ({ isError: true, text: `[bundle-doctor] ${text}`, place: null, replaces: [] });

/** @type {(result: any, log: string) => Judgement} */
function judgementOf(result, log) {
  // The bundler shows its own errors already.
  const messages = result.findings
    .filter((/** @type {any} */ finding) => finding.rule !== 'build-errors')
    .map(messageOf);
  const notes = log.split('\n').filter((line) => line && !line.startsWith('Reading '));
  for (const rule of [
    ...result.crashed.map((/** @type {any} */ one) => ({ ...one, severity: 'error' })),
    ...result.skipped,
  ]) {
    const text = `${rule.rule} did not finish. ${rule.reason}`;
    if (rule.severity === 'error') messages.push(failure(text));
    else notes.push(text);
  }
  if (
    result.verdict === 'failed' &&
    result.findings.every((/** @type {any} */ finding) => finding.severity !== 'error')
  ) {
    messages.push(failure(`There are ${result.findings.length} warnings, more than maxWarnings allows.`));
  }
  return { messages, notes };
}

/**
 * Never rejects: a failure of the analysis is an error of the build.
 * @param {() => Record<string, unknown> | Promise<Record<string, unknown>>} gather
 * @param {DoctorOptions} options
 * @param {{ root: string, dist: string }} places
 * @param {Standby} [java] started ahead, and used up by this call
 * @returns {Promise<Judgement>}
 */
async function judge(gather, options, { root, dist }, java) {
  let folder;
  try {
    const gatherAndSave = async () => {
      const data = await gather();
      if (options.save) await save(data, options.save);
      return data;
    };
    if (options.check === false) {
      await gatherAndSave();
      return { messages: [], notes: [] };
    }
    folder = await fs.promises.mkdtemp(path.join(os.tmpdir(), 'doctor-'));
    const resultFile = path.join(folder, 'result.json');
    java ??= new Standby(root);
    java.begin([
      'check',
      '-',
      `--root=${root}`,
      ...(fs.existsSync(dist) ? [`--dist=${dist}`] : []),
      '--for-plugin',
      `--format=plugin=${resultFile}`,
      ...flagsOf(options, folder),
    ]);
    const { code, log } = await java.finish(serialize(await gatherAndSave()));
    const result = fs.existsSync(resultFile) && JSON.parse(await fs.promises.readFile(resultFile, 'utf8'));
    if (!result || code !== ['passed', 'failed', 'no-verdict'].indexOf(result.verdict))
      throw new Error(log.trim() || `Java ended with ${code}.`);
    return judgementOf(result, log);
  } catch (error) {
    return { messages: [failure(`The analysis failed: ${/** @type {Error} */ (error).message}`)], notes: [] };
  } finally {
    java?.dismiss();
    if (folder) await fs.promises.rm(folder, { recursive: true, force: true });
  }
}

module.exports = { judge };
