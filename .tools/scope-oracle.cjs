'use strict';

// Says which declaration each name refers to, by eslint-scope for JavaScript and by typescript-eslint for TypeScript.
// It reads paths from standard input, one a line, and prints one line of JSON for each file that it can parse.

const fs = require('node:fs');

/**
 * @param {string} path
 * @param {string} code
 * @returns {any} the scope manager, whose shape the two libraries share
 */
function analyze(path, code) {
  if (/\.[cm]?tsx?$/.test(path)) {
    const tree = require('@typescript-eslint/typescript-estree').parse(code, { range: true, filePath: path });
    return require('@typescript-eslint/scope-manager').analyze(tree, {
      sourceType: 'module',
      lib: [],
      jsxPragma: null,
    });
  }
  /** @param {'module' | 'commonjs'} sourceType @returns {any} */
  const parse = (sourceType) =>
    require('espree').parse(code, { ecmaVersion: 'latest', sourceType, range: true, ecmaFeatures: { jsx: true } });
  let tree;
  try {
    tree = parse('module');
  } catch {
    tree = parse('commonjs');
  }
  const options = { ecmaVersion: 2026, ignoreEval: true, optimistic: true, jsx: true };
  return require('eslint-scope').analyze(tree, { ...options, sourceType: 'module' });
}

/**
 * @param {any} variable
 * @returns {number[]} the offsets of the names that declare it
 */
function declarationsOf(variable) {
  return variable.defs
    .filter((/** @type {any} */ def) => def.name.name !== 'this')
    .map((/** @type {any} */ def) => def.name.range[0]);
}

/**
 * Lists each declaration as "OFFSET declares" and each reference as "OFFSET reads|writes|updates DECLARATION|free".
 * @param {any} manager
 * @returns {string[]}
 */
function factsOf(manager) {
  const variables = manager.scopes.flatMap((/** @type {any} */ scope) => scope.variables);
  const declared = new Set(variables.flatMap(declarationsOf));
  // A class is declared a second time inside itself. Both are one variable here, with any interface of its name.
  /** @type {Map<number, number>} */
  const firstDeclaration = new Map();
  for (const offsets of variables.map(declarationsOf)) {
    for (const offset of offsets) {
      firstDeclaration.set(offset, Math.min(...offsets, firstDeclaration.get(offset) ?? offset));
    }
  }
  const facts = new Set([...declared].map((offset) => `${offset} declares`));
  // typescript-eslint takes the global that `export as namespace name` declares for a use of a variable.
  const globalName = manager.globalScope.block.body.find(
    (/** @type {any} */ node) => node.type === 'TSNamespaceExportDeclaration',
  )?.id;
  for (const reference of manager.scopes.flatMap((/** @type {any} */ scope) => scope.references)) {
    const { name, range } = reference.identifier;
    const [declaration] = reference.resolved ? declarationsOf(reference.resolved) : [];
    const isBuiltIn = declaration === undefined && ['arguments', 'const', 'this'].includes(name);
    if (!declared.has(range[0]) && !isBuiltIn && reference.identifier !== globalName) {
      const use = reference.isWrite() ? (reference.isRead() ? 'updates' : 'writes') : 'reads';
      facts.add(`${range[0]} ${use} ${firstDeclaration.get(declaration) ?? 'free'}`);
    }
  }
  return [...facts];
}

for (const path of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  let manager;
  try {
    manager = analyze(path, fs.readFileSync(path, 'utf8'));
  } catch {
    // A file that the oracle cannot parse, such as one with Flow's types, holds the reader to nothing.
    continue;
  }
  console.log(JSON.stringify({ path, facts: factsOf(manager) }));
}
