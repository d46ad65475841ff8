export { fnFormatDate, fnFormatDateTime, fnFormatTime } from './date-time.ts';
export { checkDecimalFormat } from './decimal-format.ts';
export { fnFormatInteger } from './numbering.ts';
export { fnFormatNumber, formatNumber } from './number.ts';
