// All that needs no loader for Vue.
import { total } from './total.ts';
import './theme.css';
import './start.js';

globalThis.total = total;
globalThis.search = new globalThis.Worker(new URL('./search.js', import.meta.url), { type: 'module' });
