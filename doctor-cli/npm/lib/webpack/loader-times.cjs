// Times each JavaScript loader on each module. It wraps the loaders' functions rather than adding a loader, which would
// change the modules' identifiers, and so the output.
'use strict';

const { performance } = require('node:perf_hooks');

/** Asynchronous calls overlap, so each is charged an equal share of the time that they are all waiting. */
class SharedClock {
  #waiting = 0;
  #share = 0;
  #since = performance.now();

  /** Returns what one waiting call has been charged so far, and changes their number. */
  read(change = 0) {
    const now = performance.now();
    this.#share += this.#waiting ? (now - this.#since) / this.#waiting : 0;
    this.#since = now;
    this.#waiting += change;
    return this.#share;
  }

  /** Charges the time since the last reading to nobody, and returns it. */
  take() {
    const before = this.#since;
    this.#since = performance.now();
    return this.#since - before;
  }
}

const clock = new SharedClock();

/** @type {(loader: Function, record: (millis: number) => void) => Function} */
const timed = (loader, record) =>
  /** @this {any} @param {unknown[]} args */
  function (...args) {
    const { callback, async } = this;
    /** @type {number | null} */
    let waitingSince = null;
    let isAsync = false;
    let isDone = false;
    const finish = () => {
      if (!isDone && waitingSince !== null) record(clock.read(-1) - waitingSince);
      isDone = true;
    };
    this.callback = (/** @type {unknown[]} */ ...results) => (finish(), callback(...results));
    const ownCallback = this.callback;
    this.async = () => ((isAsync = true), async.call(this) && ownCallback);
    clock.read();
    const result = loader.apply(this, args);
    record(clock.take());
    const isPromise = typeof result?.then === 'function';
    if (!isDone && (isAsync || isPromise)) waitingSince = clock.read(1);
    if (isPromise && !isAsync) result.then(finish, finish);
    return result;
  };

/** @type {(target: any, key: string, change: (value: any) => unknown) => void} */
function intercept(target, key, change) {
  let value = target[key] && change(target[key]);
  Object.defineProperty(target, key, {
    configurable: true,
    enumerable: true,
    get: () => value,
    set(next) {
      value = next && change(next);
    },
  });
}

/**
 * Returns each module's identifier with the milliseconds of each of its loaders, filled in as the build runs.
 * @param {any} compiler
 * @param {any} compilation
 */
function timeLoaders(compiler, compilation) {
  /** @type {Map<string, Record<string, number>>} */
  const times = new Map();
  compiler.webpack.NormalModule.getCompilationHooks(compilation).loader.tap(
    'DoctorPlugin',
    (/** @type {any} */ context) => {
      const identifier = context._module.identifier();
      /** @param {any} loader */
      const watch = (loader) => {
        /** @param {number} millis */
        const record = (millis) => {
          const own = times.get(identifier) ?? {};
          own[loader.path] = (own[loader.path] ?? 0) + millis;
          times.set(identifier, own);
        };
        // The runner loads each function later, and stores it here.
        for (const phase of ['normal', 'pitch']) intercept(loader, phase, (run) => timed(run, record));
      };
      intercept(context, 'loaders', (loaders) => (loaders.forEach(watch), loaders));
    },
  );
  return times;
}

module.exports = { timeLoaders };
