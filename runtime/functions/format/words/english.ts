import { divide, type NumberWords } from './number-words.ts';

// prettier-ignore
const units = [
  'zero', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten', 'eleven', 'twelve',
  'thirteen', 'fourteen', 'fifteen', 'sixteen', 'seventeen', 'eighteen', 'nineteen',
];
const tens = ['', '', 'twenty', 'thirty', 'forty', 'fifty', 'sixty', 'seventy', 'eighty', 'ninety'];
const scales = [
  [1e15, 'quadrillion'],
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
  [1000, 'thousand'],
  [100, 'hundred'],
] as const;
const irregularOrdinals: Readonly<Record<string, string | undefined>> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

function cardinal(value: number): string {
  if (value < 20) return units[value];
  if (value < 100) return tens[Math.floor(value / 10)] + (value % 10 > 0 ? `-${units[value % 10]}` : '');
  const [unit, name] = scales.find((scale) => value >= scale[0])!;
  const [count, rest] = divide(value, unit);
  return `${cardinal(count)} ${name}${rest === 0 ? '' : (rest < 100 ? ' and ' : ' ') + cardinal(rest)}`;
}

export const english: NumberWords = {
  limit: Infinity,
  cardinal,
  ordinal: (value) =>
    cardinal(value).replace(/\w+$/, (last) => irregularOrdinals[last] ?? `${last.replace(/y$/, 'ie')}th`),
  ordinalSuffix: (digits) =>
    digits.at(-2) === '1' ? 'th' : (['th', 'st', 'nd', 'rd'][Number(digits.at(-1))] ?? 'th'),
};
