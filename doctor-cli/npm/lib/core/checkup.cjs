// One build's check. Each integration makes one of these, and hands it a draft of the record.
'use strict';

const fs = require('node:fs');
const { claimFiles, labelOf, siblingsOf } = require('./builds.cjs');
const { describeConfig } = require('./config.cjs');
const { checkAtExit } = require('./finale.cjs');
const { judge } = require('./judge.cjs');
const { keep, recordFile } = require('./keep.cjs');
const { failure, withoutRepeats } = require('./messages.cjs');
const { isUnderProof, runsRules } = require('./options.cjs');
const { upFrom } = require('./paths.cjs');
const { findProject } = require('./project.cjs');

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
 * @property {boolean} [hasFramework] whether a framework goes on to write the pages once the bundler is done
 * @property {unknown} traits what tells it from other builds of that name
 * @property {string[]} [siblings] the names of the builds that its config declares
 */

const PASSED_OVER =
  'doctor.config.json is not read, since the plugin has its own linter, sizes or pages. Move those into the file, where linter.extends takes the path of a rule.';

const UNDER_PROOF = 'No rule was run: DOCTOR_PROVING says that `doctor fix --prove` runs this build.';

/** @type {() => Judgement} */
const silence = () => ({ messages: [], notes: [], replaced: [] });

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
    if (!this.#build.hasFramework) this.#start();
  }

  #start() {
    if (runsRules(this.#given)) this.#java ??= new Standby(this.root);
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
    let judgement = silence();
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
        return keep(whole, recordFile(this.#project.home, target, this.#label, dist), options.save);
      };
      if (!this.#build.hasFramework) judgement = await this.#judge(record, options, dist);
      else if (target === 'server') judgement = await this.#judgeServer(record, options, dist);
      else {
        await record();
        if (runsRules(options)) checkAtExit(this.#project, options);
      }
    } catch (error) {
      judgement.messages.push(failure(`The analysis failed: ${/** @type {Error} */ (error).message}`));
    } finally {
      this.dismiss();
    }
    if (this.#project.passesOverConfig && runsRules(this.#given)) judgement.notes.push(PASSED_OVER);
    if (isUnderProof()) judgement.notes.push(UNDER_PROOF);
    return withoutRepeats(judgement, this.root, this.#label);
  }

  /** @type {(record: Parameters<typeof judge>[0], options: DoctorOptions, dist: string) => Promise<Judgement>} */
  async #judge(record, options, dist) {
    this.#start();
    return this.#java ? judge(record, options, { root: this.root, dist }, this.#java) : record().then(silence);
  }

  /**
   * A framework's server build is held to the errors in the user's config. Its advice, base and baseline are the browser's,
   * unless it has been given its own.
   * @type {(record: Parameters<typeof judge>[0], options: DoctorOptions, dist: string) => Promise<Judgement>}
   */
  async #judgeServer(record, options, dist) {
    if (!options.config && !options.linter) return record().then(silence);
    const baseline = options.baseline && fs.existsSync(options.baseline) ? options.baseline : undefined;
    const own = { ...options, baseline, allowMissingBase: true, maxWarnings: undefined };
    const { messages } = await this.#judge(record, own, dist);
    return { ...silence(), messages: messages.filter(({ isError }) => isError) };
  }
}

module.exports = { Checkup };
