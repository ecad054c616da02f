// One build's check. Each integration makes one of these, and hands it a draft of the record.
'use strict';

const { claimFiles, labelOf, siblingsOf } = require('./builds.cjs');
const { describeConfig } = require('./config.cjs');
const { judge } = require('./judge.cjs');
const { failure, withoutRepeats } = require('./messages.cjs');
const { upFrom } = require('./paths.cjs');
const { findProject } = require('./project.cjs');
const { save, serialize } = require('./record.cjs');
const { Standby } = require('./standby.cjs');

/** @import { DoctorOptions } from '../types.js' */
/** @import { Draft, Target } from './draft.js' */
/** @import { Judgement } from './messages.cjs' */
/**
 * @typedef {object} Build
 * @property {string} context the bundler's root
 * @property {string} [configFolder] that of the bundler's own config file
 * @property {string} [name]
 * @property {string} [label] stands for it in file names, where it has no name
 * @property {boolean} [isSecondary] whether it leaves the plain file names to a later build
 * @property {unknown} traits what tells it from other builds of that name
 * @property {string[]} [siblings] the names of the builds that its config declares
 */

class Checkup {
  #given;
  #build;
  #project;
  #label;
  #optionsFor;
  /** @type {Standby | undefined} */
  #java;

  /**
   * @param {DoctorOptions} options
   * @param {Build} build
   */
  constructor(options, build) {
    this.#given = options;
    this.#build = build;
    this.#project = findProject(options, build.context, build.configFolder);
    this.#label = labelOf(build.context, build.name ?? build.label, build.traits);
    this.#optionsFor = claimFiles(options, this.#project, this.#label, build.isSecondary);
  }

  /** The folder that the places in messages start from. */
  get root() {
    return this.#project.root;
  }

  /** Starts Java beside the build. */
  prepare() {
    if (this.#given.check !== false) this.#java ??= new Standby(this.root);
  }

  dismiss() {
    this.#java?.dismiss();
    this.#java = undefined;
  }

  /**
   * Never rejects: a failure of the analysis is an error of the build.
   * @param {{ target: Target, dist: string, config: object }} facts
   * @param {() => Draft | Promise<Draft>} draft
   * @returns {Promise<Judgement>}
   */
  async run({ target: likelyTarget, dist, config }, draft) {
    const { context, name, siblings = [] } = this.#build;
    /** @type {Judgement} */
    let judgement = { messages: [], notes: [], replaced: [] };
    try {
      const target = this.#given.target ?? likelyTarget;
      const options = this.#optionsFor(target);
      const record = async () => {
        const whole = {
          name,
          target,
          context,
          levelsBelowRoot: upFrom(context).indexOf(this.root),
          config: {
            ...describeConfig(config, options, context),
            buildLabel: this.#label,
            siblingBuilds: siblingsOf(name, siblings),
          },
          ...(await draft()),
        };
        if (options.save) await save(serialize(whole), options.save);
        return serialize(whole);
      };
      this.prepare();
      if (this.#java) judgement = await judge(record, options, { root: this.root, dist }, this.#java);
      else await record();
    } catch (error) {
      judgement.messages.push(failure(`The analysis failed: ${/** @type {Error} */ (error).message}`));
    } finally {
      this.dismiss();
    }
    return withoutRepeats(judgement, this.root, this.#label);
  }
}

module.exports = { Checkup };
