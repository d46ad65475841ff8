import { fail, XQueryError } from '../base/error.ts';
import { collapseWhitespace } from '../base/whitespace.ts';
import { xsDateTime } from '../xdm/atomic-types.ts';
import { twoDigits } from '../xdm/date-time-lexical.ts';
import type { DateTime } from '../xdm/date-time.ts';

const months = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** Hours behind UTC. */
// prettier-ignore
const zones: Readonly<Record<string, number>> = {
  ut: 0, utc: 0, gmt: 0, est: 5, edt: 4, cst: 6, cdt: 5, mst: 7, mdt: 6, pst: 8, pdt: 7,
};

const forms = /* @__PURE__ */ grammar();

/** The two forms of Functions 9.9.1, for text in lower case whose white space is collapsed. */
function grammar(): RegExp[] {
  const dayName =
    '(?:(?:(?:mon|fri|sun)(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|sat(?:urday)?),? )?';
  const day = '(?<day>\\d\\d?)';
  const month = `(?<month>${months.join('|')})`;
  const year = '(?<year>\\d\\d|\\d{4})';
  const separator = '(?: | ?- ?)';
  const zoneName = Object.keys(zones).join('|');
  const offset = '(?<sign>[+-])(?<offsetHours>\\d\\d?):?(?<offsetMinutes>\\d\\d)?';
  const timezone = `(?<zone>${zoneName})|${offset}(?: ?\\( ?(?:${zoneName}) ?\\))?`;
  const time = `(?<hours>\\d\\d?):(?<minutes>\\d\\d)(?::(?<seconds>\\d\\d(?:\\.\\d+)?))?(?: ?(?:${timezone}))?`;
  return [
    new RegExp(`^${dayName}${day}${separator}${month}${separator}${year} ${time}$`),
    new RegExp(`^${dayName}${month}${separator}${day} ${time} ${year}$`),
  ];
}

export function fnParseIetfDate(input: string | null): DateTime | null {
  if (input === null) return null;
  const text = collapseWhitespace(input).toLowerCase();
  const fields =
    (forms[0].exec(text) ?? forms[1].exec(text))?.groups ??
    fail('FORG0010', `"${input}" is not a date such as "Wed, 06 Jun 1994 07:29:35 GMT"`);
  const { year, month, day, hours, minutes, seconds = '00', zone = 'utc' } = fields;
  const { sign = '-', offsetHours = zones[zone], offsetMinutes = '00' } = fields;
  const date = `${year.padStart(4, '19')}-${twoDigits(months.indexOf(month) + 1)}-${twoDigits(day)}`;
  const offset = `${sign}${twoDigits(offsetHours)}:${offsetMinutes}`;
  try {
    return xsDateTime.parse(`${date}T${twoDigits(hours)}:${minutes}:${seconds}${offset}`);
  } catch (error) {
    if (!(error instanceof XQueryError)) throw error;
    return fail('FORG0010', `There is no such date, time or timezone as "${input}"`);
  }
}
