// Turns findings into esbuild's warnings and errors. It prints those that a plugin returns at the end only in watch
// mode, so they are printed here.
'use strict';

const fs = require('node:fs');
const path = require('node:path');

/** @import { Judgement, Place } from '../core/messages.cjs' */

/** @type {(place: Place, context: string, root: string, showsSource: boolean) => object} */
function locationOf({ path: name, line, column }, context, root, showsSource) {
  const file = path.resolve(root, name);
  const lines = showsSource && line && fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split(/\r?\n/) : [];
  return {
    file: path.relative(context, file),
    line: line ?? 1,
    column: (column ?? 1) - 1,
    lineText: lines[(line ?? 1) - 1] ?? '',
  };
}

/**
 * Returns what the end of the build has to return.
 * @type {(build: any, result: any, judgement: Judgement, locate: (place: Place) => object) => Promise<object>}
 */
async function report({ esbuild, initialOptions }, result, { messages, notes }, locate) {
  const { logLevel, color = Boolean(process.stderr.isTTY) && !process.env.NO_COLOR } = initialOptions;
  const [warnings, errors] = [false, true].map((wanted) =>
    messages
      .filter(({ isError }) => isError === wanted)
      .map(({ text, place }) => ({
        id: '',
        pluginName: 'bundle-doctor',
        text,
        location: place && locate(place),
        notes: [],
      })),
  );
  if (logLevel === 'silent' || !esbuild?.formatMessages) return { warnings, errors };
  result.warnings.push(...warnings);
  result.errors.push(...errors);
  // A note may say that a gate was not applied, and wrappers such as tsup set this level by themselves.
  notes.forEach((note) => console.error(`[bundle-doctor] ${note}`));
  if (logLevel !== 'error') {
    process.stderr.write((await esbuild.formatMessages(warnings, { kind: 'warning', color })).join(''));
  }
  process.stderr.write((await esbuild.formatMessages(errors, { kind: 'error', color })).join(''));
  // Only an error that is returned fails the build.
  return { errors: errors.length ? [{ text: 'The errors above fail the build.' }] : [] };
}

module.exports = { locationOf, report };
