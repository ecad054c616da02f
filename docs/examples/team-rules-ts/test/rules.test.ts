import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import { testRule } from 'bundle-doctor/rule-tester';
import { fewAssets, noConsole, sendResult } from '../src/index.js';

const files = { 'src/main.ts': "const count: number = 1;\nconsole.log('count', count);\n" };

test('too many assets are reported', async () => {
  const { messages } = await testRule(fewAssets, { files, assets: { 'logo.png': 500 } }, { options: { limit: 1 } });
  assert.deepEqual(messages, ['The build emits 2 assets; the limit is 1.']);
});

test('a log is found and taken out', async () => {
  const { messages, fixed } = await testRule(noConsole, { files });
  assert.deepEqual(messages, ['src/main.ts:2: console.log ships to users.']);
  assert.equal(fixed['src/main.ts'], 'const count: number = 1;\nvoid 0;\n');
});

test('a failed upload is a finding', async (context) => {
  const server = createServer((request, response) => request.resume().on('end', () => response.writeHead(503).end()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { messages } = await testRule(sendResult, { files }, { options: { url } });
  assert.deepEqual(messages, ['The service answered 503.']);
});
