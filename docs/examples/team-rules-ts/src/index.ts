export { fewAssets } from './few-assets.js';
export { noConsole } from './no-console.js';
export { sendResult } from './send-result.js';
