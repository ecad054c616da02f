// Questions about nodes and code, under the names that Rsdoctor's `parser.utils` has for them.
'use strict';

const { plainParser } = require('./parser.cjs');

const ECMAVersion = { ES5: 'ES5', ES6: 'ES6', ES7P: 'ES7+' };
const SPELLING_AND_PLACE = ['start', 'end', 'loc', 'range', 'raw', 'shorthand'];

/** @param {unknown} node */
const meaningOf = (node) =>
  JSON.stringify(node, (key, member) =>
    SPELLING_AND_PLACE.includes(key) || (key === 'optional' && !member)
      ? undefined
      : typeof member === 'bigint'
        ? `${member}n`
        : member,
  );

/** @type {(one: unknown, other: unknown) => boolean} */
const isSameSemantics = (one, other) => meaningOf(one) === meaningOf(other);

/** @param {any} program */
const getDefaultImports = (program) =>
  program.body.filter((/** @type {any} */ statement) => statement.specifiers?.[0]?.type === 'ImportDefaultSpecifier');

/** @type {(pattern: any) => any[]} */
function namesBoundBy(pattern) {
  if (pattern?.type === 'Identifier') return [pattern];
  const parts = pattern
    ? (pattern.properties ?? pattern.elements ?? [pattern.value ?? pattern.argument ?? pattern.left])
    : [];
  return parts.flatMap(namesBoundBy);
}

/** @type {(name: string, identifiers: any[]) => any} */
const named = (name, identifiers) => identifiers.find((identifier) => identifier?.name === name);

/** @type {(name: string, pattern: any) => any} */
const getIdentifierInPattern = (name, pattern) => named(name, namesBoundBy(pattern));

/** @type {(name: string, node: any) => any} */
const getIdentifierInDeclaration = (name, node) =>
  /Declaration$/.test(node.type)
    ? named(
        name,
        (node.declarations ?? [node]).flatMap((/** @type {any} */ one) => namesBoundBy(one.id)),
      )
    : undefined;

/** @type {(name: string, node: any) => any} */
const getIdentifierInImport = (name, node) =>
  node.type === 'ImportDeclaration'
    ? named(
        name,
        node.specifiers.map((/** @type {any} */ one) => one.local),
      )
    : undefined;

/** @type {(name: string, node: any) => any} */
function getIdentifierInExport(name, node) {
  if (!/^Export(Named|All)Declaration$/.test(node.type)) return undefined;
  if (node.declaration) return getIdentifierInDeclaration(name, node.declaration);
  return named(
    name,
    (node.specifiers ?? [node]).map((/** @type {any} */ one) => one.exported),
  );
}

/** @type {(code: string, ecmaVersion: number | 'latest') => boolean} */
function canParse(code, ecmaVersion) {
  try {
    return Boolean(
      plainParser.parse(code, { ecmaVersion, sourceType: Number(ecmaVersion) <= 5 ? 'script' : 'module' }),
    );
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

/** @param {string} code */
const isES5 = (code) => canParse(code, 5);

/** @param {string} code */
const isES6 = (code) => canParse(code, 6);

/** @param {string} code */
const detectECMAVersion = (code) => (isES5(code) ? ECMAVersion.ES5 : isES6(code) ? ECMAVersion.ES6 : ECMAVersion.ES7P);

const utils = {
  canParse,
  detectECMAVersion,
  getDefaultImports,
  getIdentifierInDeclaration,
  getIdentifierInExport,
  getIdentifierInImport,
  getIdentifierInPattern,
  isES5,
  isES6,
  isSameSemantics,
};

module.exports = { ECMAVersion, utils };
