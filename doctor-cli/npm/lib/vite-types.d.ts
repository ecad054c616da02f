import type { DoctorOptions } from './types.js';

/** Checks a Vite or Rollup build. Findings become its warnings, and an error fails it. */
declare function doctor(options?: DoctorOptions): { name: string };
declare namespace doctor {
  export { doctor };
}
export = doctor;
