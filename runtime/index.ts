// `xqup/runtime`. Whatever is exported here stays for good.

export { XQueryError } from './base/error.ts';
export { loadXml, parseXml, serialize, typedValue } from './entry/public-functions.ts';
export { TypedValue } from './xdm/typed-value.ts';

export type { Options, SerializationParameters } from './context/options.ts';
export type { Prepared } from './entry/run.ts';
export type { Input, Item, Value, XmlNode } from './context/public-values.ts';
export type { Update } from './update/prepare.ts';

export type { LoadedAttribute, LoadedDocument, LoadedElement, LoadedNode } from './context/public-nodes.ts';
