import { sheet } from 'sheet-writer';
import { day } from 'tiny-date';
export const exportSheet = (i) => sheet(i) + day(i);
