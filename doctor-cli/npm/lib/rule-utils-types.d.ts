import type { Options, Parser } from 'acorn';
import type * as Walk from 'acorn-walk';
import type * as Node from 'estree';

export type { Node, Options as ParseOptions };

declare module 'estree' {
  /** acorn gives each node its offsets. */
  interface BaseNode {
    start: number;
    end: number;
  }
}

export interface Position {
  /** This starts at 1. */
  line: number;
  /** This starts at 0. */
  column: number;
}

export interface Range {
  start: Position;
  end: Position;
}

type Stretch = { start: Position | number; end: Position | number };

export declare class Document {
  constructor(text: string);
  positionAt(offset: number): Position;
  offsetAt(position: Position): number | undefined;
  getText(range?: Stretch): string;
  /** Returns the text with a stretch replaced. */
  edit(change: Stretch & { newText?: string }): string | undefined;
}

export declare function getDocument(text: string): Document;
export declare function clearDocument(): void;

type OfType<Type> = Extract<Node.Node | Node.SimpleCallExpression, { type: Type }>;
type Is<Narrow> = (node: unknown) => node is Narrow;

export declare const asserts: { [Type in Node.Node['type'] as `is${Type}`]: Is<OfType<Type>> } & {
  isComment: Is<Node.Comment>;
  isDirective: Is<Node.Directive>;
  isSimpleCallExpression: Is<Node.SimpleCallExpression>;
  isAssignmentProperty: Is<Node.AssignmentProperty>;
  isSimpleLiteral: Is<Node.SimpleLiteral>;
  isRegExpLiteral: Is<Node.RegExpLiteral>;
  isBigIntLiteral: Is<Node.BigIntLiteral>;
  isExportStatement: Is<Node.ExportAllDeclaration | Node.ExportDefaultDeclaration | Node.ExportNamedDeclaration>;
};

export declare enum ECMAVersion {
  ES5 = 'ES5',
  ES6 = 'ES6',
  ES7P = 'ES7+',
}

/** Tells whether two nodes differ only in their places, quotes and comments. */
export declare function isSameSemantics(one: Node.Node, other: Node.Node): boolean;
export declare function getDefaultImports(program: Node.Program): Node.ImportDeclaration[];
export declare function getIdentifierInPattern(name: string, pattern: Node.Pattern): Node.Identifier | undefined;
export declare function getIdentifierInDeclaration(name: string, node: Node.Node): Node.Identifier | undefined;
export declare function getIdentifierInImport(name: string, node: Node.Node): Node.Identifier | undefined;
export declare function getIdentifierInExport(name: string, node: Node.Node): Node.Identifier | undefined;
export declare function canParse(code: string, ecmaVersion: Options['ecmaVersion']): boolean;
export declare function isES5(code: string): boolean;
export declare function isES6(code: string): boolean;
export declare function detectECMAVersion(code: string): ECMAVersion;

interface Parsing {
  parse(code: string, options?: Partial<Options>): Node.Program;
  parseExpressionAt(code: string, offset: number, options?: Partial<Options>): Node.Expression;
}

/** A visitor may also be named after a node of JSX or TypeScript. */
type Visitors<Rest extends unknown[]> = {
  [Type in Node.Node['type']]?: (node: OfType<Type>, ...rest: Rest) => void;
} & {
  [type: `JSX${string}` | `TS${string}`]: (node: any, ...rest: Rest) => void;
};

export declare const parser: Parsing & {
  internal: Parsing;
  extend: typeof Parser.extend;
  /** This is acorn-walk. */
  walk: Omit<typeof Walk, 'simple' | 'ancestor' | 'full'> & {
    simple<State>(node: Node.Node, visitors: Visitors<[State]>, base?: object, state?: State): void;
    ancestor<State>(node: Node.Node, visitors: Visitors<[State, Node.Node[]]>, base?: object, state?: State): void;
    full<State>(
      node: Node.Node,
      visit: (node: Node.Node, state: State, type: string) => void,
      base?: object,
      state?: State,
    ): void;
  };
  asserts: typeof asserts;
  utils: Pick<
    typeof import('./rule-utils-types.js'),
    | 'isSameSemantics'
    | 'getDefaultImports'
    | `getIdentifierIn${'Pattern' | 'Declaration' | 'Import' | 'Export'}`
    | 'canParse'
    | 'isES5'
    | 'isES6'
    | 'detectECMAVersion'
  >;
};
