import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { launchChromium } from '../../browser/launch.js';
import { iconvTable, run } from './iconv.js';
import { observe } from './observe.js';

const isPrivateUse = (text) => /[\ue000-\uf8ff]/.test(text);
const numbered = (prefix, numbers) => numbers.map((number) => prefix + number);

const singleByte = [
  ...numbered('iso-8859-', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16]),
  ...numbered('windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
  ...['us-ascii', 'tis-620', 'koi8-r', 'koi8-u', 'ibm866', 'macintosh', 'x-mac-cyrillic'],
];
const multiByte = [
  ...['shift_jis', 'windows-31j', 'euc-jp', 'iso-2022-jp', 'euc-kr', 'windows-949'],
  ...['gb2312', 'gbk', 'gb18030', 'big5', 'big5-hkscs'],
];
const iconvNames = { 'x-mac-cyrillic': 'mac-cyrillic', 'windows-949': 'cp949' };

/**
 * Where we differ from iconv on purpose, by sequences in hexadecimal. Those in `disputed` are read as another
 * character, those in `refused` may be an error, and the characters of all three kinds may be written as references.
 */
const differences = {
  // Apple's own tables, which are newer.
  macintosh: { disputed: /^(c6|f0)$/ },
  'x-mac-cyrillic': { disputed: /^ff$/ },
  // A backslash and a tilde, as for Windows, Java and browsers. iconv writes them so too.
  shift_jis: { disputed: /^(5c|7e)$/ },
  // A control character there is a sign of another encoding.
  'euc-jp': { refused: /^[89].$/, unwritten: /^8f/ },
  'iso-2022-jp': { unwritten: /^1b284a/ },
  'euc-kr': { refused: /^([89].|a2e8)$/ },
  gbk: { unwritten: /^(80|a6[ef].|a8(b.|c0)|fe..)$/ },
  // The editions of 2000, 2005 and 2022 differ in these.
  gb18030: { disputed: /^(a3a0|fe(5[1-3]|6c|76|91))$/, unwritten: /^.{8}$/ },
  // Vendors filled these rows in their own ways.
  big5: { disputed: /^(c6[a-f].|c[78]..|f9fe)$/, refused: /^(80|c8..)$/ },
  // Node lacks what Hong Kong added, and iconv has an older table for some punctuation.
  'big5-hkscs': {
    disputed: /^(a1(45|4e|c2|e3|f2|f3)|a24[1-7]|f9fe)$/,
    refused: /^(80|([89].|a0|c[6-8]|f[a-e])..)$/,
  },
};

const listed = (faults) =>
  faults.length === 0 ? undefined : `${faults.length} differ, such as ${faults.slice(0, 8).join(', ')}`;

/** Each gives the reason why it fails, if it does. */
const checks = {
  reads({ table, allows }, { read }) {
    const faults = [...table].flatMap(([hex, text], index) =>
      read[index] === text || allows('disputed', hex) || (read[index] === null && allows('refused', hex))
        ? []
        : `${hex} as ${read[index]} for ${text}`,
    );
    return listed(faults);
  },

  writes({ table, allows }, { written }) {
    const isRight = ([character, hex]) =>
      hex === '20' || table.get(hex) === character || (character < '\x80' && allows('disputed', hex));
    return listed(written.filter((entry) => !isRight(entry)).map((entry) => entry.join(' as ')));
  },

  'lacks-nothing'({ table, allows }, { written }) {
    const characters = new Set(written.map(([character]) => character));
    const isExcused = (hex) => ['disputed', 'refused', 'unwritten'].some((kind) => allows(kind, hex));
    const lacked = [...table].filter(
      ([hex, text]) => !characters.has(text) && !isPrivateUse(text) && !isExcused(hex),
    );
    return listed(lacked.map((entry) => entry.join(' ')));
  },

  xmllint({ name }, { written }) {
    const beyondAscii = written.filter(([character]) => character >= '\x80');
    // Spaces, or iconv would join a letter and its accent.
    const document = Buffer.concat([
      Buffer.from(`<?xml version="1.0" encoding="${name}"?><a>`),
      Buffer.from(beyondAscii.map(([, hex]) => hex).join('20'), 'hex'),
      Buffer.from('</a>'),
    ]);
    const { stdout, stderr } = run('xmllint', ['--c14n', '-'], document);
    const expected = `<a>${beyondAscii.map(([character]) => character).join(' ')}</a>`;
    return stdout.toString() === expected ? undefined : `xmllint reads other text: ${stderr}`;
  },
};

async function observerIn(browser) {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL('observe.js', import.meta.url))],
    bundle: true,
    globalName: 'suite',
    write: false,
  });
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  return async (...args) =>
    JSON.parse(await page.evaluate(`JSON.stringify(suite.observe(...${JSON.stringify(args)}))`));
}

/** Holds every sequence of every legacy encoding to iconv and xmllint, in this Node and in Chromium. */
export default async function* runSuite({ filter }) {
  const browser = await launchChromium();
  try {
    const hosts = { node: observe, chromium: await observerIn(browser) };
    for (const label of [...singleByte, ...multiByte].filter((each) => filter?.test(each) ?? true)) {
      const name = iconvNames[label] ?? label;
      const table = iconvTable(name, multiByte.includes(label));
      const oracle = { name, table, allows: (kind, hex) => differences[label]?.[kind]?.test(hex) ?? false };
      for (const [host, observeIn] of Object.entries(hosts)) {
        const observed = await observeIn(label, [...table.keys()]);
        for (const [kind, check] of Object.entries(checks)) {
          const outcome = { name: `${label}/${host}/${kind}`, status: 'passed' };
          const reason = observed ? check(oracle, observed) : 'The label is unknown.';
          if (!observed && label === 'iso-8859-16')
            yield { ...outcome, status: 'skipped', reason: 'Node 20 lacks ISO-8859-16.' };
          else yield reason === undefined ? outcome : { ...outcome, status: 'failed', reason };
        }
      }
    }
  } finally {
    await browser.close();
  }
}
