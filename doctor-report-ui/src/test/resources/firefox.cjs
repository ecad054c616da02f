// Walks the main paths of a report in Firefox, and prints what each ends at.
'use strict';

const { execSync } = require('node:child_process');
const puppeteer = require('puppeteer-core');

async function walk(page) {
  const click = async (selector) => (await page.waitForSelector(selector, { visible: true })).click();
  const print = async (selector) =>
    console.log(await (await page.waitForSelector(selector, { visible: true })).evaluate((one) => one.innerText));
  await page.goto(process.argv[2]);
  await page.waitForSelector('body[data-ready]');

  await click('a.page');
  await click('td a[href*=frame]');
  await click('#panel li a[href*="home.js"]');
  await print('.listing .marked');
  await page.keyboard.press('Escape');

  await click('nav a[href*=treemap]');
  await print('.crumbs');

  await click('nav a[href*=whatif]');
  await click('[name="node_modules/kit"]');
  await click('[name="node_modules/sheet"]');
  await print('.outcome .parsed');

  await click('nav a[href*=overview]');
  await click('.step .win');
  await print('.linked h2');
}

async function main() {
  const executablePath = execSync('command -v firefox-esr', { encoding: 'utf8' }).trim();
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    defaultViewport: { width: 1280, height: 900 },
  });
  try {
    console.log((await browser.version()).replace(/^f/, 'F'));
    const page = await browser.newPage();
    page.on('pageerror', (error) => {
      console.error(error);
      process.exitCode = 1;
    });
    await walk(page);
  } finally {
    await browser.close();
  }
}

main();
