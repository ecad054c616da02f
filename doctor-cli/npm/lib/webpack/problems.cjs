// Puts findings among a compilation's warnings and errors.
'use strict';

const path = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { placeText } = require('../core/messages.cjs');

/** @import { Judgement, Replaced } from '../core/messages.cjs' */

/** @type {(problems: any[], replaced: Replaced, context: string, root: string) => void} */
function remove(problems, { message, location }, context, root) {
  const firstLine = message.split('\n')[0].replace(/^[^\w'"]+/, '');
  for (let index = problems.length - 1; index >= 0; index--) {
    const problem = problems[index];
    const text = stripVTControlCharacters(String(problem.message))
      .replaceAll(`${context}${path.sep}`, `.${path.sep}`)
      .replaceAll(`'${context}'`, "'.'");
    const file = problem.module?.identifier?.() ?? problem.moduleIdentifier;
    if (text.includes(firstLine) && (!location || !file || file.includes(path.resolve(root, location.path))))
      problems.splice(index, 1);
  }
}

/** @type {(compiler: any, compilation: any, judgement: Judgement, root: string) => void} */
function report(compiler, compilation, { messages, notes, replaced }, root) {
  for (const problems of [compilation.errors, compilation.warnings])
    replaced.forEach((one) => remove(problems, one, compiler.context, root));
  for (const { isError, text, place } of messages) {
    const problem = new compiler.webpack.WebpackError(text);
    problem.name = 'BundleDoctor';
    problem.hideStack = true;
    problem.stack = undefined;
    if (place) problem.file = placeText(place);
    (isError ? compilation.errors : compilation.warnings).push(problem);
  }
  notes.forEach((note) => compiler.getInfrastructureLogger('DoctorPlugin').info(note));
}

module.exports = { report };
