import type { RuleData } from './rules-types.js';

export type Setting = 'off' | 'on' | 'warn' | 'error' | 'Ignore' | 'Warn' | 'Error';

/** Paths are relative to the bundler's root. In those of files, `[name]` is the compiler's name. */
export interface DoctorOptions {
  /** The `linter` block of the config. Without it, `doctor.config.json` is read. */
  linter?: {
    level?: 'Error' | 'Warn' | 'Ignore';
    /** Files, folders and npm packages of rules, and rule objects, which run in the build's own process. */
    extends?: readonly (string | RuleData<any> | readonly RuleData<any>[])[];
    rules?: Record<string, Setting | [Setting] | [Setting, Record<string, unknown>]>;
  };
  /** The `sizes` block of the config. */
  sizes?: { gzipLevel?: number; brotli?: boolean };
  /** The `pages` block of the config. */
  pages?: Record<string, string[]>;
  /** A config file, in place of `linter`, `sizes` and `pages`. */
  config?: string;
  /** Where the report goes; `true` means `doctor-report.html`. There is none by default. */
  html?: string | boolean;
  /** An earlier build's snapshot, for the rules that compare. */
  base?: string;
  /** Go on if that file does not exist yet. */
  allowMissingBase?: boolean;
  /** Known findings, which do not fail the build. */
  baseline?: string;
  /** More warnings than this fail the build. */
  maxWarnings?: number;
  /** The seconds that one rule may take. */
  ruleTimeout?: number;
  /** More outputs, such as `{ sarif: 'doctor.sarif' }`. */
  formats?: Partial<Record<'terminal' | 'json' | 'markdown' | 'sarif' | 'junit' | 'github' | 'gitlab', string>>;
  /** `false` leaves source text out of the report and the other outputs. */
  source?: boolean;
  /** Where to keep a copy of the gathered data. `doctor` with no argument finds it without this. */
  save?: string;
  /** `false` only saves the data, and needs no Java. */
  check?: boolean;
  /** Time plugins and resolving too, for the report's timeline. Not with esbuild or Turbopack. */
  timings?: boolean;
  /** Put each module's source and shipped code into the report. */
  code?: boolean;
  /** Run in watch mode too. */
  watch?: boolean;
  /** Where the code runs, if the bundler's own settings do not tell. */
  target?: 'browser' | 'server';
}

/** Checks a webpack 5 or Rspack build. Findings become its warnings and errors. */
export declare class DoctorPlugin {
  constructor(options?: DoctorOptions);
  apply(compiler: any): void;
}
