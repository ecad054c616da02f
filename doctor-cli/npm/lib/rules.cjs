// `bundle-doctor/rules`: what a rule is made with.
'use strict';

const { DECLARED_AT } = require('./rules/meta.cjs');
const { callersPlace } = require('./rules/places.cjs');

/**
 * Returns names with their numbers and numbers with their names, as a TypeScript enum has them.
 * @param {string[]} names
 */
const enumOf = (...names) =>
  Object.fromEntries(
    names.flatMap((name, number) => [
      [name, number],
      [number, name],
    ]),
  );

const Linter = { Severity: enumOf('Ignore', 'Warn', 'Error') };
const SDK = {
  DependencyKind: enumOf('Unknown', 'ImportStatement', 'DynamicImport', 'RequireCall', 'AMDRequire'),
  ModuleKind: enumOf('Normal', 'Concatenation'),
  ToDataType: enumOf('NoCode', 'Normal', 'NoSource', 'NoSourceAndAssets', 'All'),
};

/** @param {object | (() => object)} maker */
function defineRule(maker) {
  const rule = typeof maker === 'function' ? maker() : maker;
  if (!rule || typeof rule !== 'object')
    throw new TypeError(
      'defineRule takes a function that returns { meta, check }. An arrow needs brackets: () => ({ … }).',
    );
  if (Object.isExtensible(rule))
    Object.defineProperty(rule, DECLARED_AT, { value: callersPlace(), configurable: true });
  return rule;
}

module.exports = { Linter, SDK, defineRule };
