import { money } from './money.js';
export default (entry) => money(entry?.total ?? 0);
