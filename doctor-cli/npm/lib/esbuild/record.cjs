// Drafts the record of an esbuild result. A chunk is a script with its style sheet, or a style sheet alone.
'use strict';

const path = require('node:path');
const { heldFile, sizeOnDisk } = require('../core/files.cjs');
const { closure, dropShakenImports, linkChunks } = require('../core/loads.cjs');
const { relative } = require('../core/paths.cjs');
const { describeInputs } = require('./modules.cjs');

/** @import { Chunk, Draft, File } from '../core/draft.js' */
/** @import { Links } from '../core/loads.cjs' */

/** @param {string} file */
const withoutEnding = (file) => file.replace(/\.\w+$/, '');

/** @param {string} name */
const plainName = (name) => name.replace(/([-.][A-Z2-7]{8})?\.[a-z]+$/, '');

/**
 * esbuild marks the target of an import() as an entry point too. The config tells the real ones, short of a pattern.
 * @type {(config: any, context: string) => Set<string>}
 */
const configuredEntries = ({ entryPoints = [] }, context) =>
  new Set(
    Object.values(entryPoints).map((/** @type {any} */ one) =>
      withoutEnding(relative(context, path.resolve(context, one.in ?? one))),
    ),
  );

/** @type {(result: any, config: any, context: string, dist: string) => Omit<Draft, 'bundler'>} */
function describeResult({ metafile: { inputs, outputs }, outputFiles = [], warnings }, config, context, dist) {
  const modules = describeInputs(inputs, context);
  const unwritten = new Map(outputFiles.map((/** @type {any} */ file) => [file.path, file.contents]));
  const paths = Object.keys(outputs).sort();
  /** @param {string} output */
  const nameOf = (output) => relative(dist, path.resolve(context, output));
  /** @param {string} output */
  const holdsCode = (output) => /\.([cm]?js|css)$/.test(output) || outputs[output].entryPoint;
  /** @param {string} output */
  const partsOf = (output) =>
    new Map(
      Object.entries(outputs[output].inputs).flatMap(([input, { bytesInOutput }]) =>
        bytesInOutput ? [[modules.get(input), bytesInOutput]] : [],
      ),
    );

  /** @type {File[]} */
  const files = paths.map((output) => {
    const name = nameOf(output);
    const bytes = unwritten.get(path.resolve(context, output)) ?? unwritten.get('<stdout>');
    return {
      ...(bytes ? heldFile(name, bytes) : { name, size: sizeOnDisk(dist, name) ?? outputs[output].bytes }),
      sourceMap: outputs[`${output}.map`] && `${name}.map`,
      source: holdsCode(output) ? undefined : Object.keys(outputs[output].inputs)[0],
      parts: holdsCode(output) ? partsOf(output) : undefined,
    };
  });

  const styleBundles = new Set(paths.map((output) => outputs[output].cssBundle));
  /** @type {Map<string, Chunk>} */
  const chunks = new Map();
  for (const output of paths.filter((one) => holdsCode(one) && !styleBundles.has(one))) {
    const own = [outputs[output].cssBundle, output].filter((one) => outputs[one]);
    chunks.set(output, {
      id: nameOf(output),
      names: outputs[output].entryPoint ? [plainName(nameOf(output))] : [],
      files: own.map(nameOf),
      children: new Set(),
      units: own.flatMap((one) =>
        Array.from(partsOf(one).keys(), (module) => ({ modules: [module], style: one.endsWith('.css') || undefined })),
      ),
    });
  }
  /** @type {(output: string, isLazy: boolean) => Chunk[]} */
  const linked = (output, isLazy) =>
    outputs[output].imports.flatMap(
      (/** @type {any} */ link) => ((link.kind === 'dynamic-import') === isLazy && chunks.get(link.path)) || [],
    );
  /** @type {Map<Chunk, Links>} */
  const links = new Map(
    Array.from(chunks, ([output, chunk]) => [chunk, { imports: linked(output, false), lazy: linked(output, true) }]),
  );

  const lazy = new Set([...links.values()].flatMap((some) => some.lazy));
  const configured = configuredEntries(config, context);
  const points = [...chunks].filter(([output]) => outputs[output].entryPoint);
  const certain = points.filter(
    ([output, chunk]) => !lazy.has(chunk) || configured.has(withoutEnding(outputs[output].entryPoint)),
  );
  const loaded = closure(
    certain.map(([, chunk]) => chunk),
    (chunk) => Object.values(links.get(chunk) ?? {}).flat(),
  );
  const starts = [...certain, ...points.filter(([, chunk]) => !loaded.has(chunk))].map(([output, chunk]) => {
    const module = modules.get(outputs[output].entryPoint);
    return { id: module.path, name: chunk.names[0], modules: [module], chunks: [chunk] };
  });
  // Every output lists the inputs that outlived tree-shaking, even those that add no byte.
  const live = paths
    .flatMap((output) => [...Object.keys(outputs[output].inputs), outputs[output].entryPoint ?? []].flat())
    .map(modules.get);
  dropShakenImports(modules.all(), live);
  return {
    outputFolder: relative(context, dist),
    files,
    entries: linkChunks(links, starts),
    chunks: [...chunks.values()],
    modules: modules.all(),
    problems: warnings.map((/** @type {any} */ { text, location: at }) => ({
      warning: true,
      message: text,
      path: at?.file,
      range: at?.line ? [at.line, at.column + 1, at.line, at.column + 1 + at.length] : undefined,
    })),
  };
}

module.exports = { describeResult };
