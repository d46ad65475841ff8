import { divide, type NumberWords } from './number-words.ts';

// prettier-ignore
const units = [
  'zero', 'uno', 'due', 'tre', 'quattro', 'cinque', 'sei', 'sette', 'otto', 'nove', 'dieci', 'undici', 'dodici',
  'tredici', 'quattordici', 'quindici', 'sedici', 'diciassette', 'diciotto', 'diciannove',
];
const tens = [
  '',
  '',
  'venti',
  'trenta',
  'quaranta',
  'cinquanta',
  'sessanta',
  'settanta',
  'ottanta',
  'novanta',
];
const firstStems = [
  'zeresim',
  'prim',
  'second',
  'terz',
  'quart',
  'quint',
  'sest',
  'settim',
  'ottav',
  'non',
  'decim',
];

/** Without the accent that a final "tre" takes. */
function compound(value: number): string {
  if (value < 20) return units[value];
  if (value < 100) {
    const [count, rest] = divide(value, 10);
    return (
      (rest === 1 || rest === 8 ? tens[count].slice(0, -1) : tens[count]) + (rest > 0 ? units[rest] : '')
    );
  }
  if (value < 1e6) {
    const [count, rest] = divide(value, value < 1000 ? 100 : 1000);
    const [one, many] = value < 1000 ? ['cento', 'cento'] : ['mille', 'mila'];
    const words = (count === 1 ? one : compound(count) + many) + (rest > 0 ? compound(rest) : '');
    return words.replace('centoott', 'centott');
  }
  const [count, rest] = divide(value, value < 1e9 ? 1e6 : 1e9);
  const [one, many] = value < 1e9 ? ['milione', 'milioni'] : ['miliardo', 'miliardi'];
  return (count === 1 ? `un ${one}` : `${compound(count)} ${many}`) + (rest > 0 ? ` ${compound(rest)}` : '');
}

function ordinalStem(value: number): string {
  if (value < firstStems.length) return firstStems[value];
  const words = compound(value).replace(/mila$/, 'mille');
  return `${/(tre|sei)$/.test(words) ? words : words.slice(0, -1)}esim`;
}

function isFeminine(variant: string): boolean {
  return /^-[aª]$|feminine/.test(variant);
}

export const italian: NumberWords = {
  limit: 1e12,
  cardinal: (value) => compound(value).replace(/\Btre\b/g, 'tré'),
  ordinal: (value, variant) =>
    ordinalStem(value) + (/^-([ie])$/.exec(variant)?.[1] ?? (isFeminine(variant) ? 'a' : 'o')),
  ordinalSuffix: (_, variant) => (isFeminine(variant) ? 'ª' : 'º'),
};
