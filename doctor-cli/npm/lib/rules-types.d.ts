import type { ChunkGraph, Dependency, Graphs, Module, Size, SourceRange } from './rules/graph/types.js';

export type * from './rules/graph/types.js';

export type SeverityString = 'Ignore' | 'Warn' | 'Error';

export interface RuleMeta<Config = any, Title extends string = string> {
  /** The rule's name in the config. */
  title: Title;
  /** The default is `bundle`. */
  category?: 'bundle' | 'compile' | (string & {});
  /** The default is `Warn`. A rule at `Ignore` is off until a user turns it on. */
  severity?: SeverityString | number;
  /** The user's options are laid over these, one level deep. */
  defaultConfig?: Config;
  code?: string;
  referenceUrl?: string;
  /** `doctor rules` shows this. Its first line is the summary. */
  description?: string;
  /** Leaves server builds out. */
  forBrowsersOnly?: boolean;
}

/** The offsets are those of the source of the file, which is the document's unless `path` names another. */
export type Edit = { path?: string; newText?: string } & ({ range: SourceRange } | { start: number; end: number });

export interface Suggestion {
  description: string;
  fixData?: Edit;
}

export interface ReportDocument {
  path: string;
  content: string;
  range?: SourceRange | null;
  isTransformed?: boolean;
}

export type Detail =
  | { type: 'link'; link?: string; description?: string }
  | { type: 'code-view'; file: { path: string; content: string; ranges?: SourceRange[] } }
  | { type: string; [member: string]: unknown };

export interface ReportData {
  message: string;
  /** This one finding's severity, in place of the rule's. */
  severity?: SeverityString;
  /** Places the finding in a text. */
  document?: ReportDocument;
  /** Places the finding at an import, or at a module's file. */
  at?: Dependency | Module;
  detail?: Detail;
  suggestions?: string | Suggestion | (string | Suggestion)[];
  /** What `doctor fix` does, all or none. It must not change what the code does. */
  edits?: Edit[];
  /** Edits that need `doctor fix --unsafe`. */
  unsafeEdits?: Edit[];
  /** What the fix takes out of the build: a size from the graphs, or parsed bytes. */
  savings?: Size | number;
  /** What makes this the same finding in a later build, for a baseline. */
  identity?: string | string[];
  /** How bad it is. An accepted finding is new again when this has grown. */
  amount?: number;
  /** What it covers. An accepted finding is new again when it covers one more. */
  instances?: string[];
  /** Anything that JSON can hold, for the outputs. `--no-source` keeps it. */
  data?: unknown;
}

export interface BuildError extends Error {
  level: 'Error' | 'Warn';
  path?: string;
}

export interface ResourceLoaderData {
  resource: { path: string; ext: string; queryRaw: string; query: Record<string, string>; layer?: string };
  /** Only the difference of the two times, in milliseconds, means anything. */
  loaders: { loader: string; path: string; loaderIndex: number; startAt: number; endAt: number }[];
}

export interface RuleCheckerContext<Config = any> extends Graphs {
  root: string;
  ruleConfig: Config;
  /** The bundler's config, which needs the plugin. A function in it is `"[function]"`, and a plugin is its class's name. */
  configs: { name: string; version: string | null; root: string; config: any }[];
  /** The bundler's errors and warnings. */
  errors: BuildError[];
  loader: ResourceLoaderData[];
  severity: 'Warn' | 'Error';
  /** Whether the user has set this rule. */
  isConfigured: boolean;
  /** Returns the app's name, and its folder in the workspace. */
  getApp(): { name: string; folder: string };
  /** Returns the owners of a file from CODEOWNERS. A library's file has the owners of the files that bring it in. */
  getCodeOwners(path: string): string[];
  getSizeByOwner(): Map<string, Size>;
  /** Returns the graphs of the `--base` build. Without one, the rule is skipped. */
  getBase(): Graphs;
  /** With a replacer, which is one of `errors`, the finding takes that error's place. */
  report(data: ReportData, replacer?: BuildError): void;
  /** Makes a remark that is no finding. */
  note(text: string): void;
  /** Says that the rule could not check all that it should. At severity Error, the run then has no verdict. */
  skip(reason: string): void;
}

/** A finding, as in the JSON output. */
export interface Finding {
  rule: string;
  message: string;
  location: { path: string; line: number | null; column: number | null } | null;
  [member: string]: any;
}

interface SavedFiles {
  files: string[];
}

export interface RuleCheckerContextForCheckEnd<Config = any> extends SavedFiles {
  /** The first build of the run. */
  data: Omit<RuleCheckerContext<Config>, 'report' | 'getBase' | 'skip' | 'note' | 'severity' | 'isConfigured'>;
  /** The findings of all rules. A severity is 1 for a warning and 2 for an error. */
  validateResult: { errors: (Finding & { title: string; severity: number; path?: string })[]; replace: unknown[] };
  hooks: {
    afterSaveManifest: {
      tap(name: string | object, listener: (saved: SavedFiles) => void): void;
      tapPromise(name: string | object, listener: (saved: SavedFiles) => Promise<unknown>): void;
      tapAsync(name: string | object, listener: (saved: SavedFiles, done: (error?: Error) => void) => void): void;
    };
  };
  /** Returns the JSON output. Pass `source: false` if it will leave the machine. */
  getResult(settings?: { source?: boolean }): any;
  /** Reports a finding, such as a failed upload. */
  report(data: ReportData): void;
}

export interface RuleData<Config = any, Title extends string = string> {
  meta: RuleMeta<Config, Title>;
  check(context: RuleCheckerContext<Config>): unknown;
  /** Runs once, after all rules have checked all builds and the output files are written. */
  onCheckEnd?(context: RuleCheckerContextForCheckEnd<Config>): unknown;
}

export declare function defineRule<Title extends string, Config = any>(
  rule: (() => RuleData<Config, Title>) | RuleData<Config, Title>,
): RuleData<Config, Title>;

/** The names under which Rsdoctor has these. */
export declare namespace Linter {
  enum Severity {
    Ignore,
    Warn,
    Error,
  }
  type Range = SourceRange;
  type Position = SourceRange['start'];
  type FixData = Edit;
  type ReportDocument = import('./rules-types.js').ReportDocument;
  type ReportData = import('./rules-types.js').ReportData;
  type RuleData<Config = any> = import('./rules-types.js').RuleData<Config>;
  type ExtendRuleData<Config = any> = import('./rules-types.js').RuleData<Config>;
  type RuleCheckerContext<Config = any> = import('./rules-types.js').RuleCheckerContext<Config>;
}

export declare namespace SDK {
  enum DependencyKind {
    Unknown,
    ImportStatement,
    DynamicImport,
    RequireCall,
    AMDRequire,
  }
  enum ModuleKind {
    Normal,
    Concatenation,
  }
  enum ToDataType {
    NoCode,
    Normal,
    NoSource,
    NoSourceAndAssets,
    All,
  }
  type AssetInstance = import('./rules/graph/types.js').Asset;
  type ChunkInstance = import('./rules/graph/types.js').Chunk;
  type ModuleInstance = Module;
  type DependencyInstance = Dependency;
  type PackageInstance = import('./rules/graph/types.js').Package;
  type ChunkGraphInstance = ChunkGraph;
  type ModuleGraphInstance = Graphs['moduleGraph'];
  type PackageGraphInstance = Graphs['packageGraph'];
}
