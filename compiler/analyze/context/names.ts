import { xmlnsNamespace } from '../../../runtime/base/dom.ts';
import { QName } from '../../../runtime/xdm/qname.ts';
import type { FunctionTest, ItemType, NodeTest, SequenceType } from '../../../runtime/xdm/sequence-type.ts';
import { reservedNamespaces, xqueryNamespace } from '../../builtins/namespaces.ts';
import type { Namespaces } from '../../core/tree.ts';
import { didYouMean, type Hint } from '../../diagnostics/static-error.ts';
import type * as ast from '../../parse/ast/index.ts';
import { resolveSequenceType, type TypeScope } from '../../types/resolve.ts';
import { anyItem, anySequence } from '../../types/static-type.ts';
import type { StaticContext } from './static-context.ts';
import { annotationTest, atomicTypeNamed, declaredNodeNamed } from './type-names.ts';
import { unknownNamespace } from './findings.ts';
import { foreignPrefix } from './foreign-names.ts';

function isFunctionName({ start, end }: ast.Span, { source: { text } }: StaticContext): boolean {
  return text[start - 1] === '%' || /^\s*[(#]/.test(text.slice(end, end + 20));
}

/** Gives names their meaning at one place in a module. */
export class Names implements TypeScope {
  readonly module: StaticContext;
  readonly namespaces: Namespaces;

  constructor(module: StaticContext, namespaces: Namespaces = module.namespaces) {
    this.module = module;
    this.namespaces = namespaces;
  }

  fail(code: string, description: string, span: ast.Span, hint?: Hint): never {
    return this.module.fail(code, description, span, hint);
  }

  report(code: string, description: string, span: ast.Span, hint?: Hint): void {
    this.module.report(code, description, span, hint);
  }

  namespaceOf(prefix: string, span: ast.Span): string {
    const uri = this.namespaces.get(prefix);
    this.module.usedNamespaces.add(uri ?? unknownNamespace);
    if (uri) return uri;
    if (this.module.options.findings?.unreadWords.has(prefix)) return unknownNamespace;
    const written = { start: span.start, end: span.start + prefix.length };
    const hint =
      (prefix === 'xmlns'
        ? 'A namespace is not an attribute. It is declared wherever a new name needs it.'
        : undefined) ??
      (isFunctionName(span, this.module) ? foreignPrefix(prefix) : undefined) ??
      didYouMean(prefix, [...this.namespaces.keys()].filter(Boolean), written) ??
      `Add to the prolog: declare namespace ${prefix} = "...";`;
    this.report('XPST0081', `the prefix ${prefix} is not declared`, span, hint);
    return unknownNamespace;
  }

  expand(name: ast.Name, defaultNamespace = ''): QName {
    if (name.uri === xmlnsNamespace) this.report('XQST0070', `no name can be in ${xmlnsNamespace}`, name);
    if (name.uri !== null) this.module.usedNamespaces.add(name.uri);
    if (name.prefix === null) return new QName(name.uri ?? defaultNamespace, name.local);
    return new QName(this.namespaceOf(name.prefix, name), name.local, name.prefix);
  }

  elementName(name: ast.Name): QName {
    return this.expand(name, this.namespaces.get(''));
  }

  attributeName(name: ast.Name): QName {
    return this.expand(name);
  }

  functionName(name: ast.Name): QName {
    return this.expand(name, this.module.defaultFunctionNamespace);
  }

  /** The parts of a name that a test fixes. */
  nameTest(test: ast.NameTest, defaultNamespace = ''): { namespace?: string; local?: string } {
    if (test.kind === 'nameTest') {
      const { namespace, local } = this.expand(test.name, defaultNamespace);
      return { namespace, local };
    }
    const namespace = test.prefix === null ? test.uri : this.namespaceOf(test.prefix, test);
    return { namespace: namespace ?? undefined, local: test.local ?? undefined };
  }

  sequenceType(type: ast.SequenceType): SequenceType {
    return resolveSequenceType(type, this);
  }

  atomicType(name: ast.Name): ItemType {
    return (
      this.module.attempt(name, () => atomicTypeNamed(this.elementName(name), name, this.module)) ?? anyItem
    );
  }

  annotationTest(name: ast.Name, nillable: boolean): Partial<NodeTest> {
    return (
      this.module.attempt(name, () => annotationTest(this.elementName(name), nillable, name, this.module)) ??
      {}
    );
  }

  declaredNode(test: ast.SchemaTest): NodeTest {
    const isElement = test.kind === 'schemaElementTest';
    const name = isElement ? this.elementName(test.name) : this.attributeName(test.name);
    const nodeKind = isElement ? 'element' : 'attribute';
    return (
      this.module.attempt(test, () => declaredNodeNamed(nodeKind, name, test, this.module)) ?? {
        kind: 'node',
        nodeKind,
      }
    );
  }

  /** The annotations that XQuery itself defines, among those given. Others are allowed and ignored. */
  standardAnnotations(annotations: readonly ast.Annotation[], ...locals: string[]): ast.Annotation[] {
    return annotations.filter((annotation) => {
      const name = this.expand(annotation.name, xqueryNamespace);
      const standard =
        name.namespace === xqueryNamespace && /^(public|private|updating|simple)$/.test(name.local);
      if (!standard && reservedNamespaces.has(name.namespace)) {
        this.report('XQST0045', `the annotation %${name.toString()} is in a reserved namespace`, annotation);
      }
      return standard && locals.includes(name.local);
    });
  }

  updatingAssertion(annotations: readonly ast.Annotation[]): FunctionTest['updating'] {
    const [assertion, second] = this.standardAnnotations(annotations, 'updating', 'simple');
    if (second) this.report('XUST0034', 'a function test has more than one updating assertion', second);
    if (assertion?.name.local !== 'updating') return undefined;
    const [argument] = assertion.values;
    const value = argument?.kind === 'stringLiteral' ? argument.value : 'allowed';
    return value === 'prohibited' ? undefined : value === 'required' ? 'required' : 'allowed';
  }
}

export function declaredTypeOf(type: ast.SequenceType | null, names: Names): SequenceType {
  return type ? names.sequenceType(type) : anySequence;
}

export function parameterNames(parameters: readonly ast.TypedVariable[], names: Names): QName[] {
  const seen = new Set<string>();
  return parameters.map((parameter) => {
    const name = names.expand(parameter.name);
    if (seen.has(name.expanded))
      names.report('XQST0039', `two parameters are named $${name.toString()}`, parameter);
    seen.add(name.expanded);
    return name;
  });
}

/** Update 3.0, 2.3.1. */
export function declaredCategory(
  annotations: readonly ast.Annotation[],
  names: Names,
): 'updating' | 'simple' | undefined {
  const [first, second] = names.standardAnnotations(annotations, 'updating', 'simple');
  if (second) names.report('XUST0033', 'a function has more than one of %updating and %simple', second);
  return first?.name.local as 'updating' | 'simple' | undefined;
}
