import { type Declaration, declare } from './declaration.ts';

export const formatFunctions: readonly Declaration[] = [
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
