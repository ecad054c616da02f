// One stretch of a user's code: the loading of a file, a check or a hook. It ends once, in one of several ways.
'use strict';

const { inspect } = require('node:util');
const { MissingDataError } = require('./link.cjs');
const { callersPlace, placeOf } = require('./places.cjs');

/** @import { Link } from './link.cjs' */

/** Chosen by judgement. It lets an upload finish that a rule has started and not awaited. */
const GRACE_SECONDS = 10;

class Turn {
  #link;
  #exit = process.exit;
  #hasReturned = false;
  /** @type {(() => void)[]} */
  #cleanUps = [];
  isOver = false;
  /** Whether it left work running, so that the process may never be idle again. */
  hasLeftWork = false;

  /** @param {Link} link */
  constructor(link) {
    this.#link = link;
  }

  /**
   * @param {() => unknown} work
   * @param {{ isOwnProcess: boolean, awaitsIdle: boolean }} how
   */
  async run(work, { isOwnProcess, awaitsIdle }) {
    this.#link.isHeard = true;
    process.exit = (code) => {
      this.#end({
        crash: `It called process.exit(${code ?? ''}), where it should report a finding`,
        place: callersPlace(),
      });
      throw new Error('A rule must not end the process.');
    };
    this.#cleanUps.push(() => (process.exit = this.#exit));
    /** @type {unknown} */
    let value;
    if (isOwnProcess) {
      this.#link.holdProcess(false);
      this.#until('beforeExit', () => {
        this.#end(this.#hasReturned ? { value } : { crash: 'Its promise can never settle, as nothing is left to run' });
      });
    }
    try {
      value = await work();
    } catch (error) {
      return this.fail(error);
    }
    this.#hasReturned = true;
    if (!awaitsIdle) return this.#end({ value });
    const timer = setTimeout(() => this.expire(), GRACE_SECONDS * 1000).unref();
    this.#cleanUps.push(() => clearTimeout(timer));
  }

  /** @param {unknown} error */
  fail(error) {
    if (error instanceof MissingDataError) return this.#end({ missing: error.message });
    const text = /** @type {Error | undefined} */ (error)?.stack ? String(error) : inspect(error);
    this.#end({ crash: `It threw ${text}`, place: placeOf(error) });
  }

  expire() {
    this.hasLeftWork = true;
    this.#end(this.#hasReturned ? { hasLeftWork: true } : { isLate: true });
  }

  /** @type {(event: string, listener: () => void) => void} */
  #until(event, listener) {
    process.on(event, listener);
    this.#cleanUps.push(() => process.off(event, listener));
  }

  /** @param {object} outcome */
  #end(outcome) {
    if (this.isOver) return;
    this.isOver = true;
    this.#cleanUps.forEach((cleanUp) => cleanUp());
    this.#link.isHeard = false;
    this.#link.holdProcess(true);
    this.#link.tell({ say: 'done', ...outcome });
  }
}

module.exports = { Turn };
