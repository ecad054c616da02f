// Serves a built app on 127.0.0.1, and notes the scripts and styles that Chromium fetches for each page.
'use strict';

const { execSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { chromium } = require('playwright-core');
const { recordCoverage, unusedBytes } = require('./coverage.cjs');

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
/** Idle callbacks and hydration ask for files after the network has first gone quiet. */
const SETTLE_MILLIS = 500;

/** Serves a folder as a static host does, with the root page for a path that has no file. */
function staticHost(folder, base) {
  return (request, response) => {
    const asked = path.join(folder, decodeURIComponent(request.url.split('?')[0].slice(base.length)));
    const pages = path.extname(asked) ? [] : [`${asked}.html`, `${asked}/index.html`, `${folder}/index.html`];
    const file = [asked, ...pages].find((one) => fs.existsSync(one) && fs.statSync(one).isFile());
    if (!file) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[path.extname(file)] ?? 'text/plain' }).end(fs.readFileSync(file));
  };
}

async function serve(trial) {
  const server = http.createServer(staticHost(path.join(trial.folder, trial.static ?? ''), trial.base));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const origin = `http://127.0.0.1:${port}`;
  if (trial.static) return { origin, stop: () => server.close() };

  await once(server.close(), 'close');
  const env = { ...trial.env, PORT: port, HOST: '127.0.0.1' };
  const child = spawn(`exec ${trial.serve}`, { cwd: trial.folder, env, shell: true, stdio: ['ignore', 'ignore', 2] });
  while (!(await fetch(origin + trial.base, { redirect: 'manual' }).catch(() => undefined))) {
    if (child.exitCode !== null) throw new Error(`${trial.serve} ended with ${child.exitCode}`);
    await sleep(200);
  }
  return { origin, stop: () => child.kill() };
}

async function visit(browser, url) {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  const problems = [];
  const fetched = new Set();
  let requests = 0;
  let open = 0;
  page.on('request', () => (requests++, open++));
  for (const end of ['requestfinished', 'requestfailed']) page.on(end, () => open--);
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('response', (response) => {
    if (!['script', 'stylesheet'].includes(response.request().resourceType())) return;
    if (response.status() < 400) fetched.add(response.url());
    else problems.push(`${response.url()} answers ${response.status()}`);
  });
  const endCoverage = await recordCoverage(page);
  const answer = await page.goto(url);
  for (let seen = -1; seen < requests;) {
    seen = requests;
    await page.evaluate('new Promise((done) => requestIdleCallback(done))');
    await sleep(SETTLE_MILLIS);
    if (open) seen = -1;
  }
  const coverage = await endCoverage();
  await page.close();
  if (!answer.ok() || problems.length) throw new Error(`${url} answers ${answer.status()}. ${problems.join(' ')}`);

  const files = new Map();
  for (const address of fetched) {
    const content = Buffer.from(await (await fetch(address)).arrayBuffer());
    const unused = unusedBytes(
      coverage.filter((entry) => entry.url === address),
      content,
    );
    files.set(decodeURIComponent(new URL(address).pathname), { bytes: content.length, unused });
  }
  const total = (key) => [...files.values()].reduce((sum, file) => sum + file[key], 0);
  return {
    files: [...files.keys()].map((name) => path.basename(name)).sort(),
    bytes: total('bytes'),
    unused: total('unused'),
  };
}

const launch = () =>
  chromium.launch({
    executablePath: execSync('command -v chromium', { encoding: 'utf8' }).trim(),
    args: ['--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });

/** Returns each route's files, their bytes and how many of those did not run, as fetched with an empty cache. */
async function fetchPages(trial) {
  const { origin, stop } = await serve(trial);
  const browser = await launch();
  try {
    const fetched = {};
    for (const [route, url] of Object.entries(trial.pages))
      fetched[route] = await visit(browser, origin + trial.base + url);
    return fetched;
  } finally {
    await browser.close();
    stop();
  }
}

module.exports = { fetchPages, launch, serve };
