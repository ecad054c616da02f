import { shout } from './text.js';

globalThis.onmessage = ({ data }) => globalThis.postMessage(shout(data));
