import { order } from './order.js';
export function customer(n) { return n ? order(n - 1) : 'customer'; }
