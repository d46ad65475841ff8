// `xqup/runtime`. Whatever is exported here stays for good.

export { XQueryError } from './error.ts';
export { parseXml, serialize, typedValue } from './module/public-functions.ts';
export { TypedValue } from './module/typed-value.ts';

export type { Options, SerializationParameters } from './module/options.ts';
export type { Prepared } from './module/prepare-query.ts';
export type { Input, Item, Value, XmlNode } from './module/public-values.ts';
export type { Update } from './update/prepare.ts';
