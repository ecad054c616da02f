// The peer of `doctor visit`: opens each page in dist with Playwright, with an empty cache and coverage.
'use strict';

const { execSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const { createRequire } = require('node:module');

async function main() {
  const server = http.createServer(({ url = '' }, response) => {
    if (!fs.existsSync(`dist${url}`)) return response.writeHead(404).end();
    response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
    return response.end(fs.readFileSync(`dist${url}`));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim();
  const browser = await createRequire(__filename)('playwright-core').chromium.launch({ executablePath });
  for (const name of fs.readdirSync('dist').filter((file) => file.endsWith('.html'))) {
    const page = await browser.newPage();
    await Promise.all([page.coverage.startJSCoverage(), page.coverage.startCSSCoverage()]);
    await page.goto(`http://127.0.0.1:${port}/${name}`, { waitUntil: 'networkidle' });
    await Promise.all([page.coverage.stopJSCoverage(), page.coverage.stopCSSCoverage()]);
    await page.close();
  }
  await browser.close();
  server.close();
}

main();
