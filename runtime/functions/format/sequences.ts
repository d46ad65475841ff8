/** Writes a number that is not negative, or gives `undefined` where it is out of the sequence's range. */
type NumberingSequence = (value: number) => string | undefined;

const latinLetters = 'abcdefghijklmnopqrstuvwxyz';
const greekLetters = 'αβγδεζηθικλμνξοπρστυφχψω';
const cyrillicLetters = 'абвгдежзиклмнопрстуфхцчшщыэюя';

/** The numbering sequence in which a format token stands for 1 (Functions 4.6.1), apart from words. */
export function numberingSequence(token: string): NumberingSequence | undefined {
  for (const letters of [latinLetters, greekLetters, cyrillicLetters]) {
    if (token === letters[0]) return (value) => alphabetic(value, letters);
    if (token === letters[0].toUpperCase()) return (value) => alphabetic(value, letters)?.toUpperCase();
  }
  switch (token) {
    case 'i':
      return roman;
    case 'I':
      return (value) => roman(value)?.toUpperCase();
    case '①':
      return circled;
    case '⑴':
    case '⒈':
      return (value) =>
        value < 1 || value > 20 ? undefined : String.fromCharCode(token.charCodeAt(0) + value - 1);
    case '一':
      return kanji;
    default:
      return undefined;
  }
}

function alphabetic(value: number, letters: string): string | undefined {
  let text = '';
  for (let rest = value; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
    text = letters[(rest - 1) % letters.length] + text;
  }
  return text || undefined;
}

/** Each digit as Roman numerals, where 0, 1 and 2 stand for the signs for one, five and ten of its place. */
const romanDigits = ['', '0', '00', '000', '01', '1', '10', '100', '1000', '02'];

function roman(value: number): string | undefined {
  if (value < 1 || value > 9999) return undefined;
  const place = (digit: number, signs: string): string =>
    Array.from(romanDigits[Math.floor(digit) % 10], (sign) => signs[Number(sign)]).join('');
  return (
    'm'.repeat(value / 1000) + place(value / 100, 'cdm') + place(value / 10, 'xlc') + place(value, 'ivx')
  );
}

function circled(value: number): string | undefined {
  if (value === 0) return '⓪';
  if (value > 50) return undefined;
  return String.fromCharCode(value + (value <= 20 ? 0x2460 - 1 : value <= 35 ? 0x3251 - 21 : 0x32b1 - 36));
}

function kanji(value: number): string {
  const digits = '〇一二三四五六七八九';
  if (value < 10) return digits[value];
  const exponent = [12, 8, 4, 3, 2, 1].findIndex((power) => value >= 10 ** power);
  const unit = [1e12, 1e8, 1e4, 1000, 100, 10][exponent];
  const count = Math.floor(value / unit);
  const rest = value % unit;
  return (
    (count === 1 && unit < 1e4 ? '' : kanji(count)) + '兆億万千百十'[exponent] + (rest > 0 ? kanji(rest) : '')
  );
}
