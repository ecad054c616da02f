// Runs rules for the Java program, one at a time, in a process of their own or in the build's.
'use strict';

const { AsyncLocalStorage } = require('node:async_hooks');
const { checkContext, runHook } = require('./context.cjs');
const { Link } = require('./link.cjs');
const { describe } = require('./meta.cjs');
const { RemoteBuild } = require('./graph/remote.cjs');
const { Turn } = require('./turn.cjs');

/** @import { RuleData } from '../rules-types.js' */

/** Java refuses a host that speaks another version. */
const PROTOCOL = 1;

/** Holds the name of the rule that has started the running code. */
const startedBy = new AsyncLocalStorage();

/** Node ends the build on an error that nothing catches, and the stack of a failed `fetch` names no rule. */
function blameRule() {
  const rule = startedBy.getStore();
  if (rule)
    require('node:fs').writeSync(
      2,
      `The rule ${rule} did not await the work that failed below. Await it, and return the promise.\n`,
    );
}

class Host {
  #load;
  #isOwnProcess;
  #ownOptions;
  /** @type {Map<string, RuleData<any>>} */
  #rules = new Map();
  /** @type {Map<string, RemoteBuild>} */
  #builds = new Map();
  #canBeIdle = true;
  /** @type {Turn | undefined} */
  turn;
  /** @type {{ turn: number, rule?: string } | undefined} */
  command;

  /**
   * @param {(command: any) => RuleData<any>[] | Promise<RuleData<any>[]>} load
   * @param {{ isOwnProcess: boolean, ownOptions?: Record<string, unknown> }} how `ownOptions` never went through JSON
   */
  constructor(load, { isOwnProcess, ownOptions = {} }) {
    this.#load = load;
    this.#isOwnProcess = isOwnProcess;
    this.#ownOptions = ownOptions;
    if (!isOwnProcess) process.off('uncaughtExceptionMonitor', blameRule).on('uncaughtExceptionMonitor', blameRule);
    this.link = new Link(isOwnProcess, ({ command, expired }) => {
      if (command) this.#begin(command);
      else if (expired === this.command?.turn) this.turn?.expire();
    });
  }

  /** Resolves to the line by which Java finds this host. */
  async greeting() {
    return `bundle-doctor-rules ${PROTOCOL} ${await this.link.address}`;
  }

  /** @param {any} command */
  #begin(command) {
    this.#canBeIdle &&= !this.turn?.hasLeftWork;
    this.command = command;
    const turn = (this.turn = new Turn(this.link));
    turn.run(() => (command.step === 'load' ? this.#register(command) : this.#call(command, turn)), {
      isOwnProcess: this.#isOwnProcess,
      awaitsIdle: this.#isOwnProcess && this.#canBeIdle && command.step !== 'load',
    });
  }

  /** @param {any} command */
  async #register(command) {
    const known = new Set(this.#rules.values());
    const all = [...new Set(await this.#load(command))];
    const fresh = all.filter((rule) => !known.has(rule));
    const rules = fresh.map(describe);
    fresh.forEach((rule) => this.#rules.set(rule.meta.title, rule));
    return { rules, exported: all.length };
  }

  /** @type {(command: any, turn: Turn) => Promise<void>} */
  async #call(command, turn) {
    const rule = /** @type {RuleData<any>} */ (this.#rules.get(command.rule));
    /** @param {{ id: number, root: string }} named */
    const buildOf = ({ id, root }) => {
      const build = this.#builds.get(String(id)) ?? new RemoteBuild(this.link, id, root);
      this.#builds.set(String(id), build);
      return build;
    };
    const options = this.#ownOptions[command.rule] ?? command.options;
    const context = checkContext(rule, { ...command, options }, { link: this.link, turn, buildOf });
    await startedBy.run(command.rule, () =>
      command.step === 'check' ? rule.check(context) : runHook(rule, context, command, this.link),
    );
  }
}

module.exports = { Host };
