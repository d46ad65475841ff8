import { type Declaration, declare } from './declaration.ts';

export const dateFunctions: readonly Declaration[] = [
  declare('fn:dateTime($arg1 as xs:date?, $arg2 as xs:time?) as xs:dateTime?'),
  declare('fn:year-from-dateTime($arg as xs:dateTime?) as xs:integer?', { cannotFail: true }),
  declare('fn:month-from-dateTime($arg as xs:dateTime?) as xs:integer?', { cannotFail: true }),
  declare('fn:day-from-dateTime($arg as xs:dateTime?) as xs:integer?', { cannotFail: true }),
  declare('fn:hours-from-dateTime($arg as xs:dateTime?) as xs:integer?', { cannotFail: true }),
  declare('fn:minutes-from-dateTime($arg as xs:dateTime?) as xs:integer?', { cannotFail: true }),
  declare('fn:seconds-from-dateTime($arg as xs:dateTime?) as xs:decimal?', { cannotFail: true }),
  declare('fn:timezone-from-dateTime($arg as xs:dateTime?) as xs:dayTimeDuration?', { cannotFail: true }),
  declare('fn:year-from-date($arg as xs:date?) as xs:integer?', { cannotFail: true }),
  declare('fn:month-from-date($arg as xs:date?) as xs:integer?', { cannotFail: true }),
  declare('fn:day-from-date($arg as xs:date?) as xs:integer?', { cannotFail: true }),
  declare('fn:timezone-from-date($arg as xs:date?) as xs:dayTimeDuration?', { cannotFail: true }),
  declare('fn:hours-from-time($arg as xs:time?) as xs:integer?', { cannotFail: true }),
  declare('fn:minutes-from-time($arg as xs:time?) as xs:integer?', { cannotFail: true }),
  declare('fn:seconds-from-time($arg as xs:time?) as xs:decimal?', { cannotFail: true }),
  declare('fn:timezone-from-time($arg as xs:time?) as xs:dayTimeDuration?', { cannotFail: true }),
  declare(
    'fn:adjust-dateTime-to-timezone($arg as xs:dateTime?, $timezone as xs:dayTimeDuration?) as xs:dateTime?',
    { arities: [1, 2], defaults: { timezone: 'fn:implicit-timezone()' } },
  ),
  declare('fn:adjust-date-to-timezone($arg as xs:date?, $timezone as xs:dayTimeDuration?) as xs:date?', {
    arities: [1, 2],
    defaults: { timezone: 'fn:implicit-timezone()' },
  }),
  declare('fn:adjust-time-to-timezone($arg as xs:time?, $timezone as xs:dayTimeDuration?) as xs:time?', {
    arities: [1, 2],
    defaults: { timezone: 'fn:implicit-timezone()' },
  }),
  declare('fn:current-dateTime() as xs:dateTimeStamp', { needs: ['context'], cannotFail: true }),
  declare('fn:current-date() as xs:date', { needs: ['context'], cannotFail: true }),
  declare('fn:current-time() as xs:time', { needs: ['context'], cannotFail: true }),
  declare('fn:implicit-timezone() as xs:dayTimeDuration', { needs: ['context'], cannotFail: true }),

  declare('fn:years-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:months-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:days-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:hours-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:minutes-from-duration($arg as xs:duration?) as xs:integer?', { cannotFail: true }),
  declare('fn:seconds-from-duration($arg as xs:duration?) as xs:decimal?', { cannotFail: true }),

  declare(
    'fn:format-integer($value as xs:integer?, $picture as xs:string, $lang as xs:string?) as xs:string',
    {
      arities: [2, 3],
    },
  ),
  declare(
    'fn:format-number($value as xs:numeric?, $picture as xs:string, $decimal-format-name as xs:string?) as xs:string',
    { arities: [2, 3], needs: ['decimalFormats', 'namespaces'] },
  ),
  declare(
    'fn:format-dateTime($value as xs:dateTime?, $picture as xs:string, $language as xs:string?, $calendar as xs:string?, $place as xs:string?) as xs:string?',
    { arities: [2, 5], needs: ['namespaces'] },
  ),
  declare(
    'fn:format-date($value as xs:date?, $picture as xs:string, $language as xs:string?, $calendar as xs:string?, $place as xs:string?) as xs:string?',
    { arities: [2, 5], needs: ['namespaces'] },
  ),
  declare(
    'fn:format-time($value as xs:time?, $picture as xs:string, $language as xs:string?, $calendar as xs:string?, $place as xs:string?) as xs:string?',
    { arities: [2, 5], needs: ['namespaces'] },
  ),
  declare('fn:parse-ietf-date($value as xs:string?) as xs:dateTime?'),
];
