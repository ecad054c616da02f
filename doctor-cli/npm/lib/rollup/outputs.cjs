// Follows the outputs of one Rollup build, or of one of Vite's environments, and checks each.
'use strict';

const path = require('node:path');
const { Checkup } = require('../core/checkup.cjs');
const { addedFiles, copiedFiles } = require('../core/files.cjs');
const { fullText } = require('../core/messages.cjs');
const { relative, upFrom } = require('../core/paths.cjs');
const { Timeline } = require('../core/timeline.cjs');
const { describeBundle } = require('./bundle.cjs');
const { chunksIn } = require('./chunks.cjs');
const { manualChunksOf } = require('./manual.cjs');
const { isStyle, styleLength } = require('./modules.cjs');
const { problemsIn } = require('./problems.cjs');

/** @import { DoctorOptions } from '../types.js' */
/** @import { Draft, File, Target } from '../core/draft.js' */
/** @import { SeenChunk } from './chunks.cjs' */
/** @import { Worker } from './workers.cjs' */
/**
 * @typedef {object} Output
 * @property {any} settings
 * @property {Checkup} checkup
 * @property {{ target: Target, dist: string, config: object }} facts
 * @property {Draft['bundler']} bundler
 * @property {number} started
 * @property {SeenChunk[]} seen its chunks before any plugin changed the bundle
 * @property {Promise<Omit<Draft, 'bundler' | 'outputFolder' | 'problems'>>} [described]
 * @property {boolean} [isWritten]
 */

const FRAMEWORK = /^(vite-plugin-sveltekit|nuxt:|astro:|react-router$)/;

/** @param {any} settings */
const traitsOf = ({ dir, file, format, entryFileNames }) => JSON.stringify([dir, file, format, String(entryFileNames)]);

class Outputs {
  #options;
  #workers;
  #started = Date.now();
  /** @type {unknown} */
  #input;
  /** @type {any} Vite's config for this environment */
  #vite;
  /** @type {Output[]} */
  #pending = [];
  /** @type {Map<string, number>} */
  #styleLengths = new Map();
  /** @type {any[]} */
  #logs = [];

  /**
   * @param {DoctorOptions} options
   * @param {Map<string, Worker>} workers
   */
  constructor(options, workers) {
    this.#options = options;
    this.#workers = workers;
    this.timeline = options.timings ? new Timeline() : undefined;
  }

  get #root() {
    return path.resolve(this.#vite?.root ?? '.');
  }

  /**
   * Rolldown starts again for each output. One that was never finished is of a build that failed.
   * @param {unknown} input
   */
  restart(input) {
    this.#input = input;
    this.#logs = [];
    this.#pending.filter(({ described }) => !described).forEach(({ checkup }) => checkup.dismiss());
    this.#pending = this.#pending.filter(({ described }) => described);
    this.#started = Date.now();
  }

  /** @type {(context: any, resolved: any, settings: any) => void} */
  add({ environment, meta }, resolved, settings) {
    if (meta.watchMode && !this.#options.watch) return;
    const vite = (this.#vite = resolved && (environment?.config ?? resolved));
    const isServer = vite?.consumer ? vite.consumer === 'server' : Boolean(vite?.build.ssr);
    // Before Vite 8, the output for old browsers has a format of its own.
    const isLegacyTwin =
      settings.format === 'es' &&
      vite?.isOutputOptionsForLegacyChunks?.(settings) &&
      vite.build.rolldownOptions.output.length > 1;
    const suffix = isLegacyTwin ? '-legacy' : settings.format === 'es' ? '' : `-${settings.format}`;
    const plugins = resolved?.plugins.map((/** @type {any} */ one) => one.name);
    const hasFramework =
      !meta.watchMode && Boolean(plugins?.some((/** @type {string} */ name) => FRAMEWORK.test(name)));
    // It runs while the pages are made, and is then deleted.
    if (hasFramework && environment?.name === 'prerender') return;
    const checkup = new Checkup(this.#options, {
      hasFramework,
      context: this.#root,
      configFolder: vite?.configFile && path.dirname(vite.configFile),
      name: vite && (environment?.name ?? (isServer ? 'ssr' : 'client')) + suffix,
      label: settings.format,
      isSecondary: isLegacyTwin || (hasFramework && isServer),
      traits: [traitsOf(settings), this.#input],
      siblings: vite ? ['client', ...Object.keys(resolved.environments ?? {})] : [],
    });
    if (!this.#pending.length) checkup.prepare();
    this.#pending.push({
      settings,
      checkup,
      facts: {
        target: isServer ? 'server' : 'browser',
        dist: path.resolve(settings.dir ?? path.dirname(settings.file ?? '.')),
        config: vite ? { mode: vite.mode, base: vite.base, build: vite.build, plugins } : { output: settings },
      },
      bundler: vite ? { name: 'vite', version: meta.viteVersion } : { name: 'rollup', version: meta.rollupVersion },
      started: this.#started,
      seen: [],
    });
  }

  /**
   * Rollup hands every hook the same settings, and Rolldown a copy.
   * @param {any} settings
   */
  #find(settings) {
    const open = this.#pending.filter(({ described }) => !described);
    return (
      open.find((one) => one.settings === settings) ?? open.find((one) => traitsOf(one.settings) === traitsOf(settings))
    );
  }

  /**
   * Vite takes a style's code out of the graph, so it is measured on its way.
   * @type {(code: string, id: string) => void}
   */
  weigh(code, id) {
    if (isStyle(id)) this.#styleLengths.set(id, styleLength(code));
  }

  /** @param {object} log */
  hear(log) {
    this.#logs.push(log);
  }

  /** @type {(settings: any, bundle: object) => void} */
  see(settings, bundle) {
    const output = this.#find(settings);
    if (output) output.seen = chunksIn(bundle);
  }

  /**
   * Vite's plugins may write files until the bundle is closed. Rollup's callers need not close it.
   * @type {(context: any, settings: any, bundle: object, isWritten: boolean) => Promise<void>}
   */
  async read(context, settings, bundle, isWritten) {
    const output = this.#find(settings);
    if (!output) return;
    const { dist, target } = output.facts;
    const injectsStyles = target === 'browser' && !['es', 'cjs'].includes(settings.format);
    const sharesStyles = this.#vite?.build.cssCodeSplit === false;
    const bundlerOptions = this.#vite?.build.rolldownOptions ?? this.#vite?.build.rollupOptions;
    const layout = {
      root: this.#root,
      dist,
      isWritten,
      assetPattern: settings.assetFileNames,
      injectsStyles,
      sharesStyles,
      manualOf: manualChunksOf([settings, bundlerOptions?.output].flat()),
      styleLengths: this.#styleLengths,
      vite: this.#vite,
    };
    const time = Date.now() - output.started;
    const timeline = this.timeline?.describe(this.#root);
    output.isWritten = isWritten;
    output.described = describeBundle(context, bundle, output.seen, this.#workers, layout).then((all) => ({
      ...all,
      time,
      timeline,
    }));
    // The check reports a failure.
    await output.described.catch(() => {});
    if (!this.#vite) await this.check(context);
  }

  /**
   * Returns the files in an output's folder that no output lists. They go to the last output of that folder.
   * @type {(output: Output, due: Output[]) => Promise<File[]>}
   */
  async #otherFiles(output, due) {
    const { dist } = output.facts;
    if (!this.#vite || !output.isWritten || due.filter((one) => one.facts.dist === dist).at(-1) !== output) return [];
    /** @type {Set<string>} */
    const listed = new Set();
    for (const { described, facts } of due)
      (await described)?.files.forEach(({ name }) => listed.add(relative(dist, path.join(facts.dist, name))));
    const { publicDir, build } = this.#vite;
    const copied = publicDir && build.copyPublicDir ? copiedFiles(path.resolve(publicDir), dist, listed) : [];
    copied.forEach(({ name }) => listed.add(name));
    return [...copied, ...(upFrom(this.#root).includes(dist) ? [] : addedFiles(dist, due[0].started, listed))];
  }

  /** @param {any} context */
  async check(context) {
    const due = this.#pending.filter(({ described }) => described);
    this.#pending = this.#pending.filter(({ described }) => !described);
    // They are listed before any check writes files of its own.
    const others = due.map((output) => this.#otherFiles(output, due));
    await Promise.allSettled(others);
    const problems = problemsIn(this.#logs, this.#root, this.#vite);
    const errors = [];
    for (const [index, { checkup, facts, bundler, described }] of due.entries()) {
      const { messages, notes } = await checkup.run(facts, async () => {
        const draft = await /** @type {NonNullable<typeof described>} */ (described);
        const files = [...draft.files, ...(await others[index])];
        return { ...draft, files, bundler, outputFolder: relative(this.#root, facts.dist), problems };
      });
      notes.forEach((note) => context.info?.(note));
      messages.filter(({ isError }) => !isError).forEach((warning) => context.warn(fullText(warning)));
      errors.push(...messages.filter(({ isError }) => isError).map(fullText));
    }
    if (errors.length) context.error(errors.join('\n\n'));
  }
}

module.exports = { Outputs };
