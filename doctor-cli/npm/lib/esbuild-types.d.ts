import type { DoctorOptions } from './types.js';

/** Checks an esbuild build. Findings become its warnings and errors. */
declare function doctor(options?: DoctorOptions): { name: string; setup(build: any): void };
declare namespace doctor {
  export { doctor };
}
export = doctor;
