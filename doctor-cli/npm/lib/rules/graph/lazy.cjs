// Values that are worked out on first use, and members that cannot be given at all.
'use strict';

/**
 * Adds members that are each worked out once, when they are read.
 * @type {<T extends object>(target: T, getters: Record<string, () => unknown>, enumerable?: boolean) => T & Record<string, any>}
 */
function withGetters(target, getters, enumerable = true) {
  for (const [name, work] of Object.entries(getters)) {
    Object.defineProperty(target, name, {
      enumerable,
      configurable: true,
      get: () => Object.defineProperty(/** @type {any} */ (target), name, { value: work(), enumerable })[name],
    });
  }
  return /** @type {any} */ (target);
}

/**
 * Returns an array that is filled when it is first looked into. A rule can then spread its context with no list being fetched.
 * @type {<T>(work: () => T[]) => T[]}
 */
function lazyList(work) {
  let isFilled = false;
  const traps = /** @type {const} */ (['get', 'set', 'has', 'ownKeys', 'getOwnPropertyDescriptor']).map((trap) => [
    trap,
    (/** @type {unknown[]} */ list, /** @type {unknown[]} */ ...rest) => {
      if (!isFilled) for (const item of work()) list.push(item);
      isFilled = true;
      return /** @type {Function} */ (Reflect[trap])(list, ...rest);
    },
  ]);
  return new Proxy([], Object.fromEntries(traps));
}

/**
 * Makes each of these members of Rsdoctor's throw. Left undefined, a property would let a rule pass on nothing.
 * @type {<T extends object>(target: T, owner: string, names: string[]) => T}
 */
function lacking(target, owner, names) {
  for (const name of names) {
    Object.defineProperty(target, name, {
      get() {
        throw new Error(`Bundle Doctor has no ${name} on ${owner}. The manual's "Writing rules" lists what it has.`);
      },
    });
  }
  return target;
}

module.exports = { lacking, lazyList, withGetters };
