// The main thread's end of the line to the Java program.
'use strict';

const path = require('node:path');
const { MessageChannel, Worker, receiveMessageOnPort } = require('node:worker_threads');

/** A rule that lets this pass is skipped, with the message as the reason. */
class MissingDataError extends Error {
  name = 'MissingDataError';
}

const GONE =
  "The build's data can be read only while a rule's check or hook runs. Return the promise of this work, or await it.";

class Link {
  #signal = new Int32Array(new SharedArrayBuffer(4));
  #answers;
  #relay;
  #questions = 0;
  /** Java listens only while it waits for a rule. */
  isHeard = false;
  /** @type {Promise<string>} */
  address;

  /**
   * @param {boolean} isOwnProcess whether this process is there for the rules alone
   * @param {(message: { command?: any, expired?: number }) => void} hear
   */
  constructor(isOwnProcess, hear) {
    const { port1, port2 } = new MessageChannel();
    this.#answers = port1;
    this.#relay = new Worker(path.join(__dirname, 'relay.cjs'), {
      execArgv: [],
      workerData: { answers: port2, signal: this.#signal, isOwnProcess },
      transferList: [port2],
    });
    this.address = new Promise((resolve, reject) => {
      this.#relay.on('error', reject);
      this.#relay.on('message', (message) => (message.address ? resolve(message.address) : hear(message)));
    });
  }

  /**
   * Blocks until Java has answered.
   * @param {object} question
   * @returns {any}
   */
  ask(question) {
    if (!this.isHeard) throw new Error(GONE);
    const number = ++this.#questions;
    this.tell({ ...question, number });
    for (;;) {
      const seen = Atomics.load(this.#signal, 0);
      const received = receiveMessageOnPort(this.#answers);
      if (!received) Atomics.wait(this.#signal, 0, seen);
      else if (received.message === null) {
        this.isHeard = false;
        throw new Error(GONE);
      } else {
        const { answer, value, missing, refusal } = JSON.parse(received.message);
        // An earlier number answers a rule that was stopped as it waited.
        if (answer !== number) continue;
        if (missing) throw new MissingDataError(missing);
        if (refusal) throw new TypeError(refusal);
        return value;
      }
    }
  }

  /** @param {{ say?: string, [member: string]: unknown }} message */
  tell(message) {
    this.#relay.postMessage({ line: JSON.stringify(message), isLast: message.say === 'done' });
  }

  /** @param {boolean} holds whether the line alone keeps Node running */
  holdProcess(holds) {
    this.#relay[holds ? 'ref' : 'unref']();
  }

  async close() {
    this.isHeard = false;
    await this.#relay.terminate();
  }
}

module.exports = { Link, MissingDataError };
