import type { Expression } from './expressions.ts';
import type { Annotation, Name, Span, StringLiteral } from './names.ts';
import type { ItemType, SequenceType, TypedVariable } from './types.ts';

export type Module = MainModule | LibraryModule;

interface Documented {
  /** What stands between `(:~` and `:)` in the last such comment before the declaration. */
  readonly documentation: string | null;
}

/** A module's own comment is the last one at its top that does not belong to a variable or a function. */
interface ModuleBase extends Span, Documented {
  readonly version: VersionDeclaration | null;
  readonly prolog: readonly Declaration[];
}

export interface MainModule extends ModuleBase {
  readonly kind: 'mainModule';
  readonly body: Expression;
}

export interface LibraryModule extends ModuleBase {
  readonly kind: 'libraryModule';
  readonly prefix: Name;
  readonly uri: StringLiteral;
}

/** Neither value has been checked (XQST0031, XQST0087). */
export interface VersionDeclaration extends Span {
  readonly version: StringLiteral | null;
  readonly encoding: StringLiteral | null;
}

export type Declaration =
  | Setter
  | DecimalFormatDeclaration
  | NamespaceDeclaration
  | DefaultNamespaceDeclaration
  | SchemaImport
  | ModuleImport
  | ContextItemDeclaration
  | VariableDeclaration
  | FunctionDeclaration
  | OptionDeclaration;

interface ModeSetter<Kind, Mode> extends Span {
  readonly kind: Kind;
  readonly mode: Mode;
}

export interface UriSetter extends Span {
  readonly kind: 'defaultCollation' | 'baseUri';
  readonly uri: StringLiteral;
}

export interface CopyNamespacesSetter extends Span {
  readonly kind: 'copyNamespaces';
  readonly preserve: boolean;
  readonly inherit: boolean;
}

export type Setter =
  | ModeSetter<'boundarySpace' | 'construction', 'preserve' | 'strip'>
  | ModeSetter<'ordering', 'ordered' | 'unordered'>
  | ModeSetter<'emptyOrder', 'greatest' | 'least'>
  | ModeSetter<'revalidation', 'strict' | 'lax' | 'skip'>
  | UriSetter
  | CopyNamespacesSetter;

export interface DecimalFormatDeclaration extends Span {
  readonly kind: 'decimalFormat';
  /** `null` for the default format. */
  readonly name: Name | null;
  readonly properties: readonly DecimalFormatProperty[];
}

export interface DecimalFormatProperty extends Span {
  readonly name: string;
  readonly value: string;
}

/** Here and in imports, a prefix is the `local` of its name. */
export interface NamespaceDeclaration extends Span {
  readonly kind: 'namespace';
  readonly prefix: Name;
  readonly uri: StringLiteral;
}

export interface DefaultNamespaceDeclaration extends Span {
  readonly kind: 'defaultElementNamespace' | 'defaultFunctionNamespace';
  readonly uri: StringLiteral;
}

export interface SchemaImport extends Span {
  readonly kind: 'schemaImport';
  readonly prefix: Name | null;
  readonly isDefaultElementNamespace: boolean;
  readonly uri: StringLiteral;
  readonly locations: readonly StringLiteral[];
}

export interface ModuleImport extends Span {
  readonly kind: 'moduleImport';
  readonly prefix: Name | null;
  readonly uri: StringLiteral;
  readonly locations: readonly StringLiteral[];
}

export interface ContextItemDeclaration extends Span {
  readonly kind: 'contextItemDeclaration';
  readonly type: ItemType | null;
  readonly external: boolean;
  readonly value: Expression | null;
}

export interface VariableDeclaration extends Span, Documented {
  readonly kind: 'variableDeclaration';
  readonly annotations: readonly Annotation[];
  readonly variable: TypedVariable;
  readonly external: boolean;
  readonly value: Expression | null;
}

export interface Signature extends Span {
  readonly name: Name;
  readonly parameters: readonly TypedVariable[];
  readonly resultType: SequenceType | null;
}

export interface FunctionDeclaration extends Signature, Documented {
  readonly kind: 'functionDeclaration';
  readonly annotations: readonly Annotation[];
  /** `null` if it is external. */
  readonly body: Expression | null;
}

export interface OptionDeclaration extends Span {
  readonly kind: 'option';
  readonly name: Name;
  readonly value: StringLiteral;
}
