import type { Finding, RuleData } from './rules-types.js';

/** A build, described by its files. It is neither tree-shaken nor minified. */
export interface TestBuild {
  /** Each file's text, by its path. A file is bundled if something imports it. */
  files: Record<string, string>;
  /** Each entry's file, by the entry's name. Without this, the first file is the entry `main`. */
  entries?: Record<string, string>;
  /** Each package's `index.js`, by the package's name. `kit/node_modules/twin` installs one inside another. */
  packages?: Record<string, string | { version?: string; code?: string }>;
  /** The files that each route loads. */
  pages?: Record<string, string[]>;
  /** Such as `{ '@': 'src' }`. */
  aliases?: Record<string, string>;
  /** The bytes of emitted files that belong to no chunk, such as pictures. */
  assets?: Record<string, number>;
  /** The messages of the bundler's own errors. */
  errors?: string[];
  warnings?: string[];
}

export interface TestOutcome {
  /** Each finding as `path:line: message`. */
  messages: string[];
  findings: Finding[];
  /** Each edited file's text, as `doctor fix --unsafe` would leave it. */
  fixed: Record<string, string>;
  notes: string[];
}

/** Runs a rule on a described build, or on the real stats or folder at a path. It rejects if the rule crashes or is skipped. */
export declare function testRule<Config>(
  rule: RuleData<Config>,
  build: TestBuild | string,
  settings?: { options?: Partial<Config>; base?: TestBuild },
): Promise<TestOutcome>;
