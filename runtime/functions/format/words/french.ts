import { divide, type NumberWords } from './number-words.ts';

// prettier-ignore
const units = [
  'zéro', 'un', 'deux', 'trois', 'quatre', 'cinq', 'six', 'sept', 'huit', 'neuf', 'dix', 'onze', 'douze',
  'treize', 'quatorze', 'quinze', 'seize', 'dix-sept', 'dix-huit', 'dix-neuf',
];
const tens = ['', '', 'vingt', 'trente', 'quarante', 'cinquante', 'soixante', '', 'quatre-vingt'];
const scales = [
  [1e9, 'milliard'],
  [1e6, 'million'],
  [1000, 'mille'],
  [100, 'cent'],
] as const;

function withoutPlural(words: string): string {
  return words.replace(/(vingt|cent|million|milliard)s$/, '$1');
}

function cardinal(value: number): string {
  if (value < 20) return units[value];
  if (value < 100) {
    const rest = value % (value < 60 ? 10 : 20);
    const head = tens[(value - rest) / 10];
    if (rest === 0) return value === 80 ? `${head}s` : head;
    return head + (rest % 10 === 1 && value < 80 ? ' et ' : '-') + units[rest];
  }
  const [unit, name] = scales.find((scale) => value >= scale[0])!;
  const [count, rest] = divide(value, unit);
  const tail = rest > 0 ? ` ${cardinal(rest)}` : '';
  if (count === 1) return (unit > 1000 ? 'un ' : '') + name + tail;
  if (unit === 1000) return `${withoutPlural(cardinal(count))} ${name}${tail}`;
  return `${cardinal(count)} ${name}${unit > 1000 || rest === 0 ? 's' : ''}${tail}`;
}

function isFeminine(variant: string): boolean {
  return /^-(è?r)?e$|feminine/.test(variant);
}

export const french: NumberWords = {
  limit: 1e12,
  cardinal,
  ordinal(value, variant) {
    if (value === 1) return isFeminine(variant) ? 'première' : 'premier';
    return `${withoutPlural(cardinal(value)).replace(/e$/, '').replace(/q$/, 'qu').replace(/f$/, 'v')}ième`;
  },
  ordinalSuffix: (digits, variant) => (digits !== '1' ? 'e' : isFeminine(variant) ? 're' : 'er'),
};
