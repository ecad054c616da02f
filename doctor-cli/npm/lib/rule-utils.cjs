// `bundle-doctor/rule-utils`: what a rule needs to read code.
'use strict';

const { asserts } = require('./rules/utils/asserts.cjs');
const { Document, clearDocument, getDocument } = require('./rules/utils/document.cjs');
const { ECMAVersion, utils } = require('./rules/utils/nodes.cjs');
const { extend, plainParser, walk } = require('./rules/utils/parser.cjs');

const parser = {
  ...plainParser,
  internal: plainParser,
  extend,
  asserts,
  utils,
  get walk() {
    return walk();
  },
};

const { canParse, detectECMAVersion, getDefaultImports, isES5, isES6, isSameSemantics } = utils;
const { getIdentifierInDeclaration, getIdentifierInExport, getIdentifierInImport, getIdentifierInPattern } = utils;

// Node finds a script's named exports by reading this list, so each is spelled out.
module.exports = {
  Document,
  ECMAVersion,
  asserts,
  canParse,
  clearDocument,
  detectECMAVersion,
  getDefaultImports,
  getDocument,
  getIdentifierInDeclaration,
  getIdentifierInExport,
  getIdentifierInImport,
  getIdentifierInPattern,
  isES5,
  isES6,
  isSameSemantics,
  parser,
};
