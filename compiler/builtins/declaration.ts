/**
 * A built-in function. Its implementation is the runtime export named after it (`fn:string-join` is
 * `fnStringJoin`, `map:get` is `mapGet`), and gets its arguments converted and checked:
 *
 * - a concrete atomic type arrives as its payload (xs:string as `string`, xs:double as `number`, xs:date as
 *   `DateTime`); xs:anyAtomicType, xs:numeric and all other types arrive as items;
 * - `?` adds `null`, and `*` or `+` makes an array, which the function must not change;
 * - an omitted argument without a default is `undefined`;
 * - `$collation` arrives as a `Collation`, or as `undefined` for the code point collation;
 * - `$pattern` and `$flags` arrive together, in the place of the first, as a compiled `Regex`;
 * - a typed function parameter arrives as a `FunctionItem` that has been coerced to that type.
 *
 * The result has the same form, and exactly the declared type if that is a concrete atomic type.
 */
export interface Declaration {
  /** The longest signature, as the specification spells it. */
  readonly signature: string;
  /** The runtime export, where it is not named after the function. */
  readonly implementation?: string;
  /** The numbers of arguments allowed, where there is more than one. */
  readonly arities?: readonly number[];
  /** XQuery for omitted arguments, by parameter name: `{ arg: '.' }`. */
  readonly defaults?: Readonly<Record<string, string>>;
  /** The last parameter repeats, and its arguments are passed one by one. */
  readonly variadic?: boolean;
  /** What is passed before the arguments, in this order. */
  readonly needs?: readonly Need[];
  /** The result is made of items of the arguments at these indexes, so it has their item type. */
  readonly itemsOf?: readonly number[];
  /** It raises no error once its arguments are converted. */
  readonly cannotFail?: boolean;
  /** Its errors have their position already, so generated code records none for them. */
  readonly locatesErrors?: boolean;
  readonly createsNodes?: boolean;
  /** It must be called as often as the query says (`fn:trace`, `fn:error`). */
  readonly hasEffect?: boolean;
  /** It can tell a node from a copy of it: by identity, or by looking above or beside it. */
  readonly seesIdentity?: boolean;
}

export type Need =
  /** The `DynamicContext`. A function that needs it is never evaluated at compile time. */
  | 'context'
  /** The `Position` of the call. */
  | 'position'
  /** The static base URI: `string | null`. */
  | 'baseUri'
  /** The statically known namespaces: `Readonly<Record<string, string>>`, with `''` for the default. */
  | 'namespaces'
  /** The declared decimal formats: expanded name (`''` for the default) to property to value. */
  | 'decimalFormats'
  /** The URI of the default collation. */
  | 'defaultCollation'
  /** The `PendingUpdates` to add to. This makes it an updating function. */
  | 'updates';

export type Properties = Omit<Declaration, 'signature'>;

export function declare(signature: string, properties: Properties = {}): Declaration {
  return { signature, ...properties };
}

export function implementedBy(
  implementation: string,
  signature: string,
  properties: Properties = {},
): Declaration {
  return declare(signature, { implementation, ...properties });
}
