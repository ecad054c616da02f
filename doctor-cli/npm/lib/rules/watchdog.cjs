// Holds a rule to its time limit, from the relay's thread.
'use strict';

const fs = require('node:fs');
const { ownPlaceAmong } = require('./places.cjs');

/** A main thread that takes longer than this to answer is spinning. In a build, the bundler may have work there too. */
const PATIENCE = { ownProcess: 500, build: 5000 };

class Watchdog {
  #main;
  #tellJava;
  #isOwnProcess;
  /** @type {NodeJS.Timeout | undefined} */
  #timer;

  /**
   * @param {import('node:worker_threads').MessagePort} main
   * @param {(message: object) => void} tellJava
   * @param {boolean} isOwnProcess
   */
  constructor(main, tellJava, isOwnProcess) {
    this.#main = main;
    this.#tellJava = tellJava;
    this.#isOwnProcess = isOwnProcess;
  }

  /** @param {{ turn: number, limit: number, rule?: string }} command */
  watch(command) {
    this.#timer = setTimeout(() => {
      this.#main.postMessage({ expired: command.turn });
      this.#timer = setTimeout(() => this.#stop(command), PATIENCE[this.#isOwnProcess ? 'ownProcess' : 'build']);
    }, command.limit);
  }

  dismiss() {
    clearTimeout(this.#timer);
  }

  /**
   * Asks the debugger where the main thread is, and ends the code that runs there. Node itself dies if that code is a
   * timer's callback, so the place is made known first.
   * @param {{ rule?: string }} command
   */
  #stop({ rule }) {
    const session = new (require('node:inspector').Session)();
    /** @type {Map<string, string>} */
    const files = new Map();
    session.connectToMainThread();
    session.on('Debugger.scriptParsed', ({ params }) => files.set(params.scriptId, params.url));
    session.once('Debugger.paused', ({ params }) => {
      const place = ownPlaceAmong(
        params.callFrames.map(({ location }) => ({
          file: files.get(location.scriptId) ?? '',
          line: location.lineNumber + 1,
        })),
      );
      this.#tellJava({ say: 'spins', place });
      if (!this.#isOwnProcess)
        fs.writeSync(2, `[bundle-doctor] Stopping the rule ${rule}, which still runs at ${place}.\n`);
      session.post('Debugger.resume', { terminateOnResume: true }, () => session.disconnect());
    });
    session.post('Debugger.enable');
    session.post('Debugger.pause');
  }
}

module.exports = { Watchdog };
