// Reads a library's imports off its text. A syntax tree for each of its files would take longer than the build.
'use strict';

const { merged } = require('./syntax.cjs');

/** @import { Found, Written } from './syntax.cjs' */

const STATEMENT = /^(import|export)\b\s*(?:((?:(?!\b(?:im|ex)port\b)[\w$\s,*{}])*?)\bfrom\s*)?(["'])([^"'\\\n]+)\3;?/gm;
const FIRST_WORD = /(?=\S)(?<=(?:^|,)\s*)(?:\*|[\w$]+)/g;
const LOCAL_NAME = /[\w$]+(?=\s*(?:[,}]|$))/g;
const REQUIRE = /(?<![\w$.])require\((["'])([^"'\\\n]+)\1\)/g;

/** @param {string} clause what stands between the keyword and `from` */
function namesIn(clause) {
  const brace = clause.indexOf('{');
  const outside = (brace < 0 ? clause : clause.slice(0, brace)).match(FIRST_WORD) ?? [];
  /** @type {string[]} */
  const names = outside.map((word) => (word === '*' ? word : 'default'));
  return brace < 0 ? names : names.concat(clause.slice(brace + 1).match(FIRST_WORD) ?? []);
}

/** @type {(match: RegExpExecArray) => Found} */
function statement({ 0: text, 1: keyword, 2: clause = '', 4: request, index: start, input: code }) {
  const end = start + text.length;
  /** @param {string} name */
  const isMentioned = (name) => code.includes(name, end) || code.indexOf(name) < start;
  const isUsed = keyword === 'export' || (clause.match(LOCAL_NAME)?.some(isMentioned) ?? false);
  return { kind: keyword === 'import' ? 'import' : 'reexport', request, names: namesIn(clause), start, end, isUsed };
}

/** @type {(match: RegExpExecArray) => Found} */
const call = ({ 0: text, 2: request, index }) => ({
  kind: 'require',
  request,
  start: index,
  end: index + text.length,
  isUsed: true,
});

/** @type {(request: string, target: string) => boolean} */
function isSpelledAlike(request, target) {
  const tail = `/${request.replace(/^(\.{1,2}\/)+/, '')}`;
  return target.endsWith(tail) || target.includes(`${tail}.`) || target.includes(`${tail}/`);
}

/**
 * A pattern can miss an import, or find one in a comment. So it returns nothing unless what it finds are the bundler's
 * targets, each once and in order.
 * @type {(code: string, targets: string[], isCommonJs: boolean) => Written[] | undefined}
 */
function skim(code, targets, isCommonJs) {
  const found = isCommonJs ? Array.from(code.matchAll(REQUIRE), call) : Array.from(code.matchAll(STATEMENT), statement);
  const written = merged(found, code);
  const hasTwins =
    written.length < found.length &&
    new Set(found.map(({ kind, request }) => `${kind} ${request}`)).size < found.length;
  const isSure =
    written.length === targets.length &&
    written.every(({ request }, index) => isSpelledAlike(request, targets[index])) &&
    (!hasTwins || (!isCommonJs && !/\/\*|`/.test(code.slice(found[0].start, found.at(-1)?.end))));
  return isSure ? written : undefined;
}

module.exports = { isSpelledAlike, skim };
