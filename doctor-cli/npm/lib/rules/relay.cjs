// The thread that holds the socket to the Java program. A rule's getters are synchronous, so the main thread cannot wait
// on a socket itself, and a rule that spins can be stopped only from another thread.
'use strict';

const crypto = require('node:crypto');
const net = require('node:net');
const { parentPort, workerData } = require('node:worker_threads');
const { Watchdog } = require('./watchdog.cjs');

/** Java connects as soon as it has read its config. If it has not done so by this time, it has gone. */
const MOST_WAIT_FOR_JAVA = 60_000;

/** @type {{ answers: import('node:worker_threads').MessagePort, signal: Int32Array, isOwnProcess: boolean }} */
const { answers, signal, isOwnProcess } = workerData;
const main = /** @type {import('node:worker_threads').MessagePort} */ (parentPort);
const token = crypto.randomUUID();
/** @type {net.Socket | undefined} */
let java;

/** @param {string} line */
const send = (line) => void java?.write(`${line}\n`);
const watchdog = new Watchdog(main, (message) => send(JSON.stringify(message)), isOwnProcess);

/** @param {string | null} line */
function answer(line) {
  answers.postMessage(line);
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function leave() {
  if (isOwnProcess) process.kill(process.pid, 'SIGKILL');
  watchdog.dismiss();
  answer(null);
}

/** @param {string} line */
function pass(line) {
  if (line.startsWith('{"answer"')) return answer(line);
  const command = JSON.parse(line);
  watchdog.watch(command);
  main.postMessage({ command });
}

/**
 * Any program on the machine can reach the port, so a caller counts only if its first line is the token.
 * @param {net.Socket} socket
 */
function greet(socket) {
  let pending = '';
  socket.setNoDelay().setEncoding('utf8');
  socket.on('error', () => socket.destroy());
  socket.on('close', () => socket === java && leave());
  socket.on('data', (text) => {
    const lines = String(text).split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop() ?? '';
    for (const line of lines) {
      if (socket === java) pass(line);
      else if (java || line !== token) return void socket.destroy();
      else {
        java = socket;
        server.close();
      }
    }
  });
}

const server = net.createServer(greet).listen(0, '127.0.0.1', () => {
  main.postMessage({ address: `${/** @type {net.AddressInfo} */ (server.address()).port} ${token}` });
});
if (isOwnProcess) setTimeout(() => java || leave(), MOST_WAIT_FOR_JAVA);

main.on('message', ({ line, isLast }) => {
  if (isLast) watchdog.dismiss();
  send(line);
});
