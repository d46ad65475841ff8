import { divide, type NumberWords } from './number-words.ts';

// prettier-ignore
const units = [
  'null', 'eins', 'zwei', 'drei', 'vier', 'fünf', 'sechs', 'sieben', 'acht', 'neun', 'zehn', 'elf', 'zwölf',
  'dreizehn', 'vierzehn', 'fünfzehn', 'sechzehn', 'siebzehn', 'achtzehn', 'neunzehn',
];
const tens = ['', '', 'zwanzig', 'dreißig', 'vierzig', 'fünfzig', 'sechzig', 'siebzig', 'achtzig', 'neunzig'];
const irregularStems: Readonly<Record<string, string>> = {
  eins: 'erst',
  drei: 'dritt',
  sieben: 'siebt',
  acht: 'acht',
};

function multiplier(value: number): string {
  return cardinal(value).replace(/eins$/, 'ein');
}

function cardinal(value: number): string {
  if (value < 20) return units[value];
  if (value < 100)
    return (value % 10 > 0 ? `${multiplier(value % 10)}und` : '') + tens[Math.floor(value / 10)];
  if (value < 1e6) {
    const [count, rest] = divide(value, value < 1000 ? 100 : 1000);
    return multiplier(count) + (value < 1000 ? 'hundert' : 'tausend') + (rest > 0 ? cardinal(rest) : '');
  }
  const [count, rest] = divide(value, value < 1e9 ? 1e6 : 1e9);
  const [one, many] = value < 1e9 ? ['million', 'millionen'] : ['milliarde', 'milliarden'];
  const head = `${cardinal(count).replace(/eins$/, 'eine')} ${count === 1 ? one : many}`;
  return rest > 0 ? `${head} ${cardinal(rest)}` : head;
}

function ordinalStem(value: number): string {
  const words = cardinal(value);
  if (value > 0 && (value % 100 === 0 || value % 100 >= 20))
    return `${words.replace(/(?<=on|ard)en?$/, '')}st`;
  const last = units[value % 100];
  return words.slice(0, -last.length) + (irregularStems[last] ?? `${last}t`);
}

export const german: NumberWords = {
  limit: 1e12,
  cardinal,
  ordinal: (value, variant) => `${ordinalStem(value)}e${/-e?([mnrs])$/.exec(variant)?.[1] ?? ''}`,
  ordinalSuffix: () => '.',
};
