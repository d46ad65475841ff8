import { spawnSync } from 'node:child_process';

export function run(command, args, input) {
  const { error, ...result } = spawnSync(command, args, { input, maxBuffer: Infinity });
  // A program that refuses its input stops reading it.
  if (error && error.code !== 'EPIPE') throw new Error(`This suite needs ${command}.`, { cause: error });
  return result;
}

/** Converts each item alone. `-c` leaves out what does not fit, and may take some of the spaces with it. */
function convertEach(from, to, items) {
  const input = Buffer.from(
    items.map((item) => `${item}   \n`).join(''),
    from === 'utf-8' ? 'utf8' : 'latin1',
  );
  const { stdout, stderr } = run('iconv', ['-c', '-f', from, '-t', to], input);
  const lines = stdout
    .toString(to === 'utf-8' ? 'utf8' : 'latin1')
    .split('\n')
    .slice(0, -1);
  if (lines.length !== items.length) throw new Error(`iconv cannot convert ${from} to ${to}: ${stderr}`);
  return lines.map((line) => line.replace(/ +$/, ''));
}

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const characters = [...range(0x21, 0xd7ff), ...range(0xe000, 0xfffd), ...range(0x20000, 0x2ffff)].map(
  (each) => String.fromCodePoint(each),
);
const singles = range(0x21, 0xff).map((byte) => String.fromCharCode(byte));
const pairs = range(0x81, 0xfe).flatMap((lead) =>
  range(0x40, 0xfe).map((trail) => String.fromCharCode(lead, trail)),
);

/** What iconv reads each sequence as, by the sequence in hexadecimal. */
export function iconvTable(name, isMultiByte) {
  // Longer sequences are found from the other side.
  const longer = isMultiByte ? convertEach('utf-8', name, characters).filter(({ length }) => length > 2) : [];
  const sequences = [...singles, ...(isMultiByte ? pairs : []), ...longer];
  const read = new Map(convertEach(name, 'utf-8', sequences).map((text, index) => [sequences[index], text]));
  // Of a pair that is no character, one byte may be left.
  const isWhole = ([bytes, text]) =>
    bytes.length !== 2 || (!read.get(bytes[0]) && text !== read.get(bytes[1]));
  return new Map(
    [...read]
      .filter((entry) => entry[1] !== '' && isWhole(entry))
      .map(([bytes, text]) => [Buffer.from(bytes, 'latin1').toString('hex'), text]),
  );
}
