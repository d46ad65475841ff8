// The proleptic Gregorian calendar. Years are numbered as in XSD 1.0: the year before 1 is -1.

const daysInFourCenturies = 146097;
/** From 1 March of the year before 1 to 1 January 1970. */
const daysBeforeEpoch = 719468;

/** The numbering with a year zero, in which years can be subtracted. */
export function toAstronomicalYear(year: number): number {
  return year < 0 ? year + 1 : year;
}

export function fromAstronomicalYear(year: number): number {
  return year <= 0 ? year - 1 : year;
}

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  const astronomical = toAstronomicalYear(year);
  return astronomical % (astronomical % 100 === 0 ? 400 : 4) === 0 ? 29 : 28;
}

// Years that begin in March end with the leap day, and their months repeat 153 days in every five.
function daysBeforeMarchYear(year: number): number {
  return year * 365 + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
}

function daysBeforeMarchMonth(month: number): number {
  return Math.floor((153 * month + 2) / 5);
}

/** Days since 1970-01-01. */
export function epochDayOf(year: number, month: number, day: number): number {
  const marchYear = toAstronomicalYear(year) - (month < 3 ? 1 : 0);
  return daysBeforeMarchYear(marchYear) + daysBeforeMarchMonth((month + 9) % 12) + day - 1 - daysBeforeEpoch;
}

export function dateOfEpochDay(epochDay: number): [year: number, month: number, day: number] {
  const days = epochDay + daysBeforeEpoch;
  // The average year gives the right year or the one before.
  let marchYear = Math.floor((days * 400) / daysInFourCenturies);
  if (daysBeforeMarchYear(marchYear + 1) <= days) marchYear++;
  const dayOfYear = days - daysBeforeMarchYear(marchYear);
  const marchMonth = Math.floor((5 * dayOfYear + 2) / 153);
  const month = ((marchMonth + 2) % 12) + 1;
  const year = fromAstronomicalYear(marchYear + (month < 3 ? 1 : 0));
  return [year, month, dayOfYear - daysBeforeMarchMonth(marchMonth) + 1];
}
