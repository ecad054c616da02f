import { customer } from './customer.js';
export function order(n) { return n ? customer(n - 1) : 'order'; }
