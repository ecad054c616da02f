// Parses with acorn, which is loaded on first use.
'use strict';

const { library } = require('../libraries.cjs');

/** @type {any} */
let extended;
/** @type {Map<boolean, any>} */
const typedParsers = new Map();
/** @type {any} */
let walker;

const acorn = () => (extended ??= library('acorn').Parser);

/** @param {boolean} jsx */
function typedParser(jsx) {
  if (!typedParsers.has(jsx))
    typedParsers.set(jsx, library('acorn').Parser.extend(library('@sveltejs/acorn-typescript').tsPlugin({ jsx })));
  return typedParsers.get(jsx);
}

/**
 * Parses a module's code. That is its source where no loader's output is on record, as with esbuild, so it may still
 * have types and JSX.
 * @type {(code: string, file: string) => object}
 */
function parseModule(code, file) {
  const options = { ecmaVersion: 'latest', locations: true, allowHashBang: true, allowReturnOutsideFunction: true };
  const plain = library('acorn').Parser;
  const ways = [
    () => plain.parse(code, { ...options, sourceType: 'module' }),
    () => plain.parse(code, { ...options, sourceType: 'script' }),
    () => typedParser(!/\.[cm]?ts$/.test(file)).parse(code, { ...options, sourceType: 'module' }),
  ];
  let failure;
  for (const way of ways) {
    try {
      return way();
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/** @param {any} node */
const childrenOf = (node) =>
  Object.values(node)
    .flat()
    .filter((member) => typeof (/** @type {any} */ (member)?.type) === 'string');

/** @type {(node: any, state: unknown, visit: Function) => void} */
const visitChildren = (node, state, visit) => childrenOf(node).forEach((child) => visit(child, state));

/** Returns acorn-walk, which throws at a node of JSX or TypeScript unless it is told how to pass through one. */
function walk() {
  if (!walker) {
    walker = library('acorn-walk');
    const anyForeignNode = new Proxy(
      {},
      {
        get: (known, type) =>
          /^(JSX|TS|Decorator|ImportAttribute)/.test(String(type)) ? visitChildren : Reflect.get(known, type),
      },
    );
    Object.setPrototypeOf(walker.base, anyForeignNode);
  }
  return walker;
}

const plainParser = {
  /** @type {(code: string, options?: object) => any} */
  parse: (code, options) => acorn().parse(code, { ecmaVersion: 'latest', ...options }),
  /** @type {(code: string, offset: number, options?: object) => any} */
  parseExpressionAt: (code, offset, options) =>
    acorn().parseExpressionAt(code, offset, { ecmaVersion: 'latest', ...options }),
};

/** @param {unknown[]} plugins */
const extend = (...plugins) => (extended = acorn().extend(...plugins));

module.exports = { extend, parseModule, plainParser, walk };
