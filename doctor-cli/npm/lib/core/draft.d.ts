// A record before it is written. The members are those of schemas/record.schema.json.

export type Target = 'browser' | 'server';
/** The line and column of the start and of the end, from 1. */
export type Range = number[];

export interface ModuleName {
  path: string;
  variant?: string;
  kind: 'file' | 'context' | 'external' | 'data' | 'federation' | 'virtual';
}

export interface Module extends ModuleName {
  size: number;
  format?: 'esm' | 'commonjs';
  usedExports?: string[];
  providedExports?: string[];
  bailouts?: string[];
  loaders?: string[];
  loaderMillis?: Record<string, number>;
  code?: string;
  codeMap?: string;
  imports: Import[];
}

export interface Import {
  to: Module;
  kind: 'import' | 'reexport' | 'dynamic-import' | 'require' | 'context' | 'worker' | 'url' | 'other';
  request: string;
  range?: Range;
  names?: string[];
  use?: 'side-effects' | 'exports' | 'whole-module';
  keeps: Module[];
}

export interface Chunk {
  id: string;
  names: string[];
  files: string[];
  manual?: 'certain' | 'likely';
  children: Set<Chunk>;
  units: { id?: string; modules: Module[]; style?: boolean }[];
}

export interface Entry {
  id: string;
  name: string;
  modules: Module[];
  initial: Iterable<Chunk>;
  async: Iterable<Chunk>;
}

export interface File {
  name: string;
  size?: number;
  origin?: 'public' | 'plugin';
  inlinedInto?: string;
  content?: Buffer;
  sourceMap?: string;
  source?: string;
  minified?: boolean;
  hashes?: string[];
  hotUpdate?: boolean;
  parts?: Map<Module, number>;
}

export interface Problem {
  warning: boolean;
  message: string;
  path?: string;
  range?: Range;
}

export interface Lane {
  kind: 'phase' | 'loader' | 'resolve' | 'plugin';
  name: string;
  hook?: string;
  calls: number;
  micros: number;
  spans: { start: number; end: number }[];
  slowest: { subject: string; micros: number }[];
}

export interface Draft {
  bundler: { name: string; version?: string };
  time?: number;
  outputFolder: string;
  skipsBarrels?: boolean;
  timesLoaders?: boolean;
  timeline?: Lane[];
  files: File[];
  chunks: Chunk[];
  entries: Entry[];
  modules: Module[];
  problems: Problem[];
}
