// What a rule's check and its hook are given.
'use strict';

const path = require('node:path');
const { ChunkGraph } = require('./graph/chunks.cjs');
const { lacking, lazyList, withGetters } = require('./graph/lazy.cjs');
const { loaderData } = require('./graph/loaders.cjs');
const { ModuleGraph } = require('./graph/modules.cjs');
const { PackageGraph } = require('./graph/packages.cjs');
const { mergeOptions } = require('./options.cjs');
const { findingOf } = require('./report.cjs');

/** @import { RuleData } from '../rules-types.js' */
/** @import { RemoteBuild } from './graph/remote.cjs' */
/** @import { Link } from './link.cjs' */
/** @import { Turn } from './turn.cjs' */

const LEVELS = { warn: 'Warn', error: 'Error' };
const NUMBERS = { warn: 1, error: 2 };

/** @param {RemoteBuild} build */
const graphsOf = (build) => ({
  chunkGraph: build.once('chunkGraph', () => new ChunkGraph(build)),
  moduleGraph: build.once('moduleGraph', () => new ModuleGraph(build)),
  packageGraph: build.once('packageGraph', () => new PackageGraph(build)),
});

/** @type {(build: RemoteBuild, one: any, index: number) => Error} */
const errorOf = (build, { message, isWarning, file }, index) =>
  Object.assign(new Error(message), {
    id: index + 1,
    level: isWarning ? 'Warn' : 'Error',
    path: file && build.absolute(file),
  });

/**
 * @param {RuleData<any>} rule
 * @param {any} command
 * @param {{ link: Link, turn: Turn, buildOf: (named: any) => RemoteBuild }} host
 * @returns {any}
 */
function checkContext(rule, command, { link, turn, buildOf }) {
  const build = buildOf(command.build);
  /** @type {(say: string, members?: object) => any} */
  const ask = (say, members) => {
    if (turn.isOver)
      throw new Error(`The rule ${command.rule} called ${say}() after it had ended. Return the promise of its work.`);
    return link.ask({ say, ...members });
  };
  /** @param {unknown} text */
  const note = (text) => void ask('note', { text: String(text) });
  const errors = lazyList(() =>
    ask('errors').map((/** @type {any} */ one, /** @type {number} */ index) => errorOf(build, one, index)),
  );
  return {
    root: build.root,
    ruleConfig: mergeOptions(rule.meta.defaultConfig, command.options, note),
    ...graphsOf(build),
    configs: lazyList(() => [{ ...build.fact('bundler'), root: build.root, config: build.fact('config') }]),
    errors,
    loader: lazyList(() => loaderData(build)),
    severity: LEVELS[/** @type {'warn' | 'error'} */ (command.severity)],
    isConfigured: command.isConfigured,
    getApp: () => build.fact('app'),
    getCodeOwners: (/** @type {string} */ file) => [...build.fact('codeOwnersOf', build.relative(file))],
    getSizeByOwner: () =>
      new Map(
        build
          .fact('owners')
          .map((/** @type {string} */ owner) => [
            owner,
            build.size({ table: 'build', row: 0, member: 'sizeOfOwner', args: [owner] }),
          ]),
      ),
    getBase: () => graphsOf(buildOf(ask('base'))),
    /** @type {(data: any, replacer?: Error) => void} */
    report(data, replacer) {
      const finding = findingOf(data, build);
      const replaces = replacer ? errors.indexOf(replacer) : undefined;
      if (replaces === -1) throw new TypeError('A finding can replace only one of context.errors.');
      if (finding.severity !== 'ignore') ask('report', { ...finding, replaces });
    },
    note,
    skip: (/** @type {unknown} */ reason) => void ask('skip', { text: String(reason) }),
  };
}

/** @type {(finding: any, root: string) => object} */
const diagnosticOf = ({ rule, severity, location, ...rest }, root) => ({
  ...rest,
  title: rule.toUpperCase(),
  rule,
  severity: NUMBERS[/** @type {'warn' | 'error'} */ (severity)],
  path: location ? path.resolve(root, location.path) : undefined,
  location,
});

/**
 * Rsdoctor saves its manifest after the hooks. Here the files are written before them, so the taps run right away.
 * @type {(rule: RuleData<any>, context: any, command: any, link: Link) => Promise<void>}
 */
async function runHook(rule, { report, ...data }, { files }, link) {
  /** @type {((saved: object) => unknown)[]} */
  const taps = [];
  /** @type {(name: unknown, tap: (saved: object) => unknown) => void} */
  const tap = (_, listener) => void taps.push(listener);
  /** @type {(name: unknown, tap: (saved: object, done: (error?: Error) => void) => void) => void} */
  const tapAsync = (name, listener) => tap(name, require('node:util').promisify(listener));
  const validateResult = withGetters(
    {},
    {
      errors: () => link.ask({ say: 'findings' }).map((/** @type {any} */ one) => diagnosticOf(one, data.root)),
      replace: () => link.ask({ say: 'findings' }).flatMap((/** @type {any} */ one) => one.replaces),
    },
  );
  const hooks = { afterSaveManifest: { tap, tapPromise: tap, tapAsync } };
  const getResult = ({ source = true } = {}) => JSON.parse(link.ask({ say: 'result', source }));
  await rule.onCheckEnd?.(/** @type {any} */ ({ data, validateResult, hooks, files, getResult, report }));
  const saved = lacking({ files }, 'the hook afterSaveManifest', [
    'manifestDiskPath',
    'manifestCloudPath',
    'manifestWithShardingFiles',
  ]);
  for (const listener of taps) await listener(saved);
}

module.exports = { checkContext, runHook };
