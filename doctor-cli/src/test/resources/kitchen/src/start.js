import { shout } from './text.js';

globalThis.shout = shout;
globalThis.openHelp = () => import('./help.js');
