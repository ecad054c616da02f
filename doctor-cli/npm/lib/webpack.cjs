// The plugin for webpack 5 and Rspack. It gathers; the Java program judges.
'use strict';

const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { describeConfig } = require('./core/config.cjs');
const { judge } = require('./core/judge.cjs');
const { timeLoaders } = require('./webpack/loader-times.cjs');
const { checkOptions, forCompiler } = require('./core/options.cjs');
const { Standby } = require('./core/standby.cjs');
const { gather } = require('./webpack/stats.cjs');

/** @import { Message } from './core/judge.cjs' */
/** @import { DoctorOptions } from './types.js' */

const NAME = 'DoctorPlugin';

/**
 * Unnamed compilers go by the order in which this process meets them.
 * @type {string[]}
 */
const unnamed = [];

/** @param {any} compiler */
function nameOf(compiler) {
  const { name, output, entry, target } = compiler.options;
  const identity = JSON.stringify([output?.path, output?.filename, entry, target]);
  if (!name && !unnamed.includes(identity)) unnamed.push(identity);
  return name ?? String(unnamed.indexOf(identity) + 1);
}

/** @type {(problems: any[], replaced: Message['replaces'][number], root: string) => void} */
function remove(problems, { message, location }, root) {
  const firstLine = message.split('\n')[0].replace(/^[^\w'"]+/, '');
  for (let index = problems.length - 1; index >= 0; index--) {
    const problem = problems[index];
    const text = stripVTControlCharacters(String(problem.message))
      .replaceAll(`${root}${path.sep}`, `.${path.sep}`)
      .replaceAll(`'${root}'`, "'.'");
    const file = problem.module?.identifier?.() ?? problem.moduleIdentifier;
    if (text.includes(firstLine) && (!location || !file || file.includes(path.resolve(root, location.path))))
      problems.splice(index, 1);
  }
}

/** @type {(compiler: any, compilation: any, message: Message) => void} */
function add(compiler, compilation, { isError, text, place, replaces }) {
  replaces.forEach((replaced) =>
    [compilation.errors, compilation.warnings].forEach((problems) => remove(problems, replaced, compiler.context)),
  );
  const problem = new compiler.webpack.WebpackError(text);
  problem.name = 'BundleDoctor';
  problem.hideStack = true;
  problem.stack = undefined;
  if (place) problem.file = place.line ? `${place.path}:${place.line}:${place.column}` : place.path;
  (isError ? compilation.errors : compilation.warnings).push(problem);
}

class DoctorPlugin {
  #options;

  /** @param {DoctorOptions} [options] */
  constructor(options = {}) {
    this.#options = checkOptions(options);
  }

  /** @param {any} compiler */
  apply(compiler) {
    if (!compiler.webpack)
      throw new Error(`${NAME} needs webpack 5 or Rspack. With webpack 4, run doctor on its stats.`);
    const root = compiler.context;
    const options = forCompiler(this.#options, root, nameOf(compiler));
    const isActive = () => options.watch || !compiler.watchMode;
    let loaderTimes = new Map();
    /** @type {Standby | undefined} */
    let waiting;
    const takeJava = () => {
      const java = waiting;
      waiting = undefined;
      return java;
    };
    compiler.hooks.thisCompilation.tap(NAME, (/** @type {any} */ compilation) => {
      if (!isActive()) return;
      loaderTimes = timeLoaders(compiler, compilation);
      if (options.check !== false) waiting ??= new Standby(root);
    });
    for (const hook of ['failed', 'shutdown']) compiler.hooks[hook].tap(NAME, () => takeJava()?.dismiss());
    // The files are on disk by now, even a failed build gets here, and whoever prints the stats comes later.
    compiler.hooks.done.tapPromise({ name: NAME, stage: -1000 }, async (/** @type {any} */ stats) => {
      if (!isActive()) return;
      const { compilation } = stats;
      const data = () => gather(stats, loaderTimes, describeConfig(compiler.options, options, root));
      const dist = compilation.getPath(compiler.outputPath, {});
      const { messages, notes } = await judge(data, options, { root, dist }, takeJava());
      messages.forEach((message) => add(compiler, compilation, message));
      notes.forEach((note) => compiler.getInfrastructureLogger(NAME).info(note));
    });
  }
}

exports.DoctorPlugin = DoctorPlugin;
