// Turns what a rule reports into a finding for Java, whose columns start at 1 where Rsdoctor's start at 0.
'use strict';

const { inspect } = require('node:util');
const { referenceTo } = require('./graph/remote.cjs');
const { asJson, severityOf } = require('./meta.cjs');
const { refuseMisspelt } = require('./spelling.cjs');

/** @import { RemoteBuild } from './graph/remote.cjs' */

const MEMBERS = [
  'severity',
  'document',
  'detail',
  'suggestions',
  'savings',
  'amount',
  'identity',
  'instances',
  'edits',
  'unsafeEdits',
];

/** @type {(isRight: unknown, what: string, given: unknown) => void} */
function expect(isRight, what, given) {
  if (!isRight)
    throw new TypeError(`report() needs ${what}, and was given ${inspect(given, { depth: 1, maxStringLength: 60 })}.`);
}

/**
 * An end that is missing or too early, as a source map may give it, counts as the start.
 * @param {any} range
 */
function rangeOf(range) {
  const { start, end } = range ?? {};
  if (!Number.isInteger(start?.line)) return undefined;
  const [from, to] = [start, Number.isInteger(end?.line) ? end : start].map(({ line, column }) => [
    line,
    (column ?? 0) + 1,
  ]);
  return [...from, ...((to[0] - from[0] || to[1] - from[1]) < 0 ? from : to)];
}

/** @type {(file: any, what: string, build: RemoteBuild) => { path: string, content: string }} */
function fileOf(file, what, build) {
  expect(typeof file?.path === 'string' && typeof file.content === 'string', `a path and a content in ${what}`, file);
  return { path: build.relative(file.path), content: file.content };
}

/** @type {(edit: any, document: any, build: RemoteBuild) => object} */
function editOf(edit, document, build) {
  const { path = document?.path, range, start, end, newText = '' } = edit ?? {};
  const hasOffsets = Number.isInteger(start) && Number.isInteger(end) && start <= end;
  expect(typeof path === 'string', 'a path for each edit, or a document', edit);
  expect(hasOffsets || rangeOf(range), 'a range, or the offsets start and end, for each edit', edit);
  return {
    path: build.relative(path),
    newText: String(newText),
    ...(hasOffsets ? { start, end } : { range: rangeOf(range) }),
  };
}

/**
 * Rsdoctor's report has a view for some other kinds of detail. Here those become the finding's data, except for a
 * code change, which is the edit again and would carry source past `--no-source`.
 * @type {(detail: any, build: RemoteBuild) => { link?: object, codeView?: object, data?: unknown }}
 */
function detailOf(detail, build) {
  if (!detail || detail.type === 'code-change') return {};
  const { type, link, description = '', file } = detail;
  if (type === 'code-view') {
    const ranges = (file?.ranges ?? []).map((/** @type {unknown} */ range) => ({ range: rangeOf(range) }));
    return { codeView: { ...fileOf(file, "a code view's file", build), ranges } };
  }
  return type === 'link' ? { link: link ? { link: String(link), description } : undefined } : { data: detail };
}

/** @type {(report: any, build: RemoteBuild) => { severity?: string, [member: string]: unknown }} */
function findingOf(report, build) {
  expect(typeof report?.message === 'string', 'an object with a message', report);
  refuseMisspelt(report, MEMBERS, 'report() was given ');
  const { message, document, at, savings, amount, identity = [], instances = [], edits, unsafeEdits } = report;
  const { data, ...shown } = detailOf(report.detail, build);
  expect(!at || /^(modules|dependencies)$/.test(referenceTo(at)?.table), 'a module or a dependency for `at`', at);
  expect(
    savings === undefined || Number.isFinite(savings) || referenceTo(savings),
    'a size or a number for `savings`',
    savings,
  );
  expect(amount === undefined || Number.isFinite(amount), 'a number for `amount`', amount);
  return {
    message,
    severity: severityOf(report.severity),
    document: document && {
      ...fileOf(document, 'a document', build),
      range: rangeOf(document.range),
      isTransformed: document.isTransformed,
    },
    at: referenceTo(at),
    ...shown,
    suggestions: [report.suggestions ?? []].flat().map((one) => ({
      description: String(one.description ?? one),
      edit: one.fixData && editOf(one.fixData, document, build),
    })),
    edits: (unsafeEdits ?? edits ?? []).map((/** @type {any} */ edit) => editOf(edit, document, build)),
    areEditsUnsafe: Boolean(unsafeEdits),
    savings: typeof savings === 'number' ? { bytes: Math.round(savings) } : referenceTo(savings),
    amount: amount && Math.round(amount),
    identity: [identity].flat().map(String),
    instances: [instances].flat().map(String),
    data: asJson(report.data ?? data),
  };
}

module.exports = { findingOf };
