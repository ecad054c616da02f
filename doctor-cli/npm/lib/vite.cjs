// The plugin for Vite and Rollup. It gathers, in the shape of webpack's stats; the Java program judges.
'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { describeConfig } = require('./core/config.cjs');
const { judge } = require('./core/judge.cjs');
const { checkOptions, forCompiler } = require('./core/options.cjs');
const { describeModules } = require('./rollup/modules.cjs');

/** @import { DoctorOptions } from './types.js' */

/** @type {(bundle: Record<string, any>, names: string[]) => string[]} */
function withStaticImports(bundle, names) {
  const all = new Set(names.filter((name) => bundle[name]?.type === 'chunk'));
  for (const name of all)
    bundle[name].imports.forEach((/** @type {string} */ next) => bundle[next]?.type === 'chunk' && all.add(next));
  return [...all];
}

/** @type {(bundle: Record<string, any>, dist: string) => object[]} */
function describeAssets(bundle, dist) {
  const names = new Set(
    Object.values(bundle).flatMap((file) => [file.fileName, ...(file.map ? [`${file.fileName}.map`] : [])]),
  );
  return [...names].flatMap((name) => {
    const size = fs.statSync(path.join(dist, name), { throwIfNoEntry: false })?.size;
    return size === undefined ? [] : { name, size };
  });
}

/** @type {(bundle: Record<string, any>) => { chunks: object[], entrypoints: object }} */
function describeChunks(bundle) {
  const chunks = Object.values(bundle).filter((file) => file.type === 'chunk');
  const entries = chunks
    .filter((chunk) => chunk.isEntry)
    .map((chunk) => [chunk.name, { chunks: withStaticImports(bundle, [chunk.fileName]) }]);
  const initial = new Set(entries.flatMap(([, entry]) => entry.chunks));
  // Without CSS code splitting, Vite ties its one style sheet to no chunk, and every page loads it.
  const claimed = new Set(chunks.flatMap((chunk) => [...(chunk.viteMetadata?.importedCss ?? [])]));
  const sharedStyles = Object.values(bundle)
    .filter((file) => file.names?.includes('style.css') && !claimed.has(file.fileName))
    .map((file) => file.fileName);
  return {
    entrypoints: Object.fromEntries(entries),
    chunks: chunks.map((chunk) => ({
      id: chunk.fileName,
      names: [chunk.name],
      initial: initial.has(chunk.fileName),
      files: [chunk.fileName, ...(chunk.viteMetadata?.importedCss ?? []), ...(chunk.isEntry ? sharedStyles : [])],
      children: withStaticImports(bundle, chunk.dynamicImports),
    })),
  };
}

/** @param {DoctorOptions} [given] */
function doctor(given = {}) {
  checkOptions(given);
  /** @type {any} */
  let vite = null;
  let started = Date.now();
  return {
    name: 'bundle-doctor',
    apply: 'build',
    /** @param {any} config */
    configResolved(config) {
      vite = config;
    },
    buildStart() {
      started = Date.now();
    },
    writeBundle: {
      order: 'post',
      sequential: true,
      /** @this {any} @param {any} output @param {Record<string, any>} bundle */
      async handler(output, bundle) {
        if (this.meta.watchMode && !given.watch) return;
        const root = vite?.root ?? process.cwd();
        const dist = path.resolve(output.dir ?? path.dirname(output.file));
        const name = this.environment?.name ?? (vite ? 'client' : output.format);
        const options = forCompiler(given, root, `${name}${vite && output.format !== 'es' ? `-${output.format}` : ''}`);
        const config = vite
          ? {
              mode: vite.mode,
              base: vite.base,
              build: vite.build,
              plugins: vite.plugins.map((/** @type {any} */ one) => one.name),
            }
          : { output };
        const gather = async () => ({
          name: vite ? name : undefined,
          version: this.meta.viteVersion ?? (vite ? undefined : this.meta.rollupVersion),
          time: Date.now() - started,
          outputPath: dist,
          assets: describeAssets(bundle, dist),
          ...describeChunks(bundle),
          modules: await describeModules(
            this,
            Object.values(bundle).filter((file) => file.type === 'chunk'),
            root,
          ),
          bundleDoctor: { bundler: vite ? 'vite' : 'rollup', config: describeConfig(config, options, root) },
        });
        const { messages, notes } = await judge(gather, options, { root, dist });
        notes.forEach((note) => this.info?.(note));
        const texts = messages.map(({ text, place }) =>
          place ? `${[place.path, place.line, place.column].filter(Boolean).join(':')}: ${text}` : text,
        );
        texts.filter((_, index) => !messages[index].isError).forEach((text) => this.warn(text));
        const errors = texts.filter((_, index) => messages[index].isError);
        if (errors.length) this.error(errors.join('\n\n'));
      },
    },
  };
}

module.exports = doctor;
module.exports.doctor = doctor;
