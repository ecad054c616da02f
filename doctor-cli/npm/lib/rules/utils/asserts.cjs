// Tests for each type of node in an ESTree.
'use strict';

const TYPES = `
  ArrayExpression ArrayPattern ArrowFunctionExpression AssignmentExpression AssignmentPattern AwaitExpression
  BinaryExpression BlockStatement BreakStatement CallExpression CatchClause ChainExpression ClassBody ClassDeclaration
  ClassExpression ConditionalExpression ContinueStatement DebuggerStatement DoWhileStatement EmptyStatement
  ExportAllDeclaration ExportDefaultDeclaration ExportNamedDeclaration ExportSpecifier ExpressionStatement ForInStatement
  ForOfStatement ForStatement FunctionDeclaration FunctionExpression Identifier IfStatement ImportDeclaration
  ImportDefaultSpecifier ImportExpression ImportNamespaceSpecifier ImportSpecifier LabeledStatement Literal
  LogicalExpression MemberExpression MetaProperty MethodDefinition NewExpression ObjectExpression ObjectPattern
  PrivateIdentifier Program Property PropertyDefinition RestElement ReturnStatement SequenceExpression SpreadElement
  StaticBlock Super SwitchCase SwitchStatement TaggedTemplateExpression TemplateElement TemplateLiteral ThisExpression
  ThrowStatement TryStatement UnaryExpression UpdateExpression VariableDeclaration VariableDeclarator WhileStatement
  WithStatement YieldExpression`;

/** @type {(types: string, holds?: (node: any) => boolean) => (node: any) => boolean} */
const test = (types, holds = () => true) => {
  const wanted = types.split(' ');
  return (node) => wanted.includes(node?.type) && holds(node);
};

/** @type {Record<string, (node: any) => boolean>} */
const asserts = {
  ...Object.fromEntries(
    TYPES.trim()
      .split(/\s+/)
      .map((type) => [`is${type}`, test(type)]),
  ),
  isComment: test('Line Block'),
  isDirective: test('ExpressionStatement', (node) => 'directive' in node),
  isSimpleCallExpression: test('CallExpression'),
  isAssignmentProperty: test('Property', (node) => node.kind === 'init'),
  isSimpleLiteral: test('Literal', (node) => !('regex' in node || 'bigint' in node)),
  isRegExpLiteral: test('Literal', (node) => 'regex' in node),
  isBigIntLiteral: test('Literal', (node) => 'bigint' in node),
  isExportStatement: test('ExportAllDeclaration ExportDefaultDeclaration ExportNamedDeclaration'),
};

module.exports = { asserts };
