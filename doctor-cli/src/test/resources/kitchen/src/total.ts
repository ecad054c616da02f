interface Line {
  price: number;
}

import { shout } from './text.js';

export const total = (lines: Line[]): string => shout(`${lines.length}`);
