import { isNCName } from '../../runtime/base/names.ts';
import { nameOfType } from '../../runtime/schema/wording.ts';
import { builtinAtomicTypes } from '../../runtime/xdm/builtin-types.ts';
import type { Field } from '../../runtime/xdm/sequence-type.ts';
import { sequenceTypeToString } from '../../runtime/xdm/type-names.ts';
import { spelling } from '../analyze/checks/schema-paths.ts';
import { fieldsOf } from '../analyze/context/records.ts';
import type { Scope } from '../analyze/context/scope.ts';
import type { Examination } from '../analyze/examine.ts';
import { builtinSignatures } from '../builtins/index.ts';
import { predeclaredNamespaces } from '../builtins/namespaces.ts';
import type { Namespaces } from '../core/tree.ts';
import type { Span } from '../diagnostics/source-file.ts';
import type * as ast from '../parse/ast/index.ts';
import { shownType } from './shown-types.ts';
import { covers, functionSymbol, globalSymbol, localSymbol } from './symbols.ts';

export interface Completion {
  readonly kind: 'variable' | 'function' | 'element' | 'attribute' | 'field' | 'type' | 'keyword';
  /** What is inserted. */
  readonly label: string;
  readonly detail?: string;
  /** Markdown. */
  readonly documentation?: string;
}

export interface Completions {
  /** The word that a choice replaces, with its `$` or `@`. */
  readonly span: Span;
  /** The likeliest kinds first. */
  readonly items: readonly Completion[];
}

function keywords(list: string): Completion[] {
  return list.split(', ').map((label) => ({ kind: 'keyword', label }));
}

const kindTests =
  'node(), text(), comment(), element(), attribute(), processing-instruction(), document-node()';
const axes =
  'ancestor::, ancestor-or-self::, child::, descendant::, descendant-or-self::, following::, following-sibling::, parent::, preceding::, preceding-sibling::, self::';
const startingWords =
  'for, let, some, every, if, switch, typeswitch, try, copy, insert node, insert nodes, delete node, delete nodes, replace node, replace value of node, rename node, validate, element, attribute, text, comment, document, map, array, function';
const continuingWords =
  'return, where, order by, group by, count, for, let, in, at, ascending, descending, then, else, satisfies, case, default, catch, modify, into, as first into, as last into, before, after, with, as, and, or, otherwise, to, div, idiv, mod, eq, ne, lt, le, gt, ge, is, union, intersect, except, instance of, treat as, cast as, castable as, transform with, update, external';
const declarations =
  'declare function, declare updating function, declare variable, declare namespace, declare default element namespace, declare option, declare context item, declare boundary-space, declare copy-namespaces, declare revalidation, import module namespace, import schema namespace';

/** The words that may follow one, where only a few may. */
const followers = new Map([
  ['delete', 'node, nodes'],
  ['insert', 'node, nodes'],
  ['rename', 'node'],
  ['replace', 'node, value of node'],
  ['import', 'module namespace, schema namespace'],
  ['declare', declarations.replace(/, import.*/, '').replaceAll('declare ', '')],
]);

/** Typed in at the cursor, it makes a name of whatever is begun there, and so the analysis says what the place is. */
const marker = 'xqupCursor';

/** `examine` analyzes a text as the module that is being edited. */
export function completionsAt(
  text: string,
  offset: number,
  examine: (text: string) => Examination,
): Completions {
  const before = text.slice(Math.max(0, offset - 200), offset);
  const [word] = /[$@]?(?:[\p{L}_][\p{L}\p{N}_.-]*(?::(?!:)[\p{L}\p{N}_.-]*)?)?$/u.exec(before)!;
  const span = { start: offset - word.length, end: offset };
  const examination = examine(text.slice(0, offset) + marker + text.slice(offset));
  const items = itemsAt(examination, offset + 1, word, before.slice(0, before.length - word.length));
  return { span, items: items.filter(({ label }) => !label.includes(marker)) };
}

function itemsAt(examination: Examination, at: number, word: string, before: string): Completion[] {
  const { index, header, errors, source } = examination;
  if (!header) return keywords('module namespace');
  const { node, scope } = index.expressions.find((each) => covers(each.node, at)) ?? {};
  if (node && isInText(node, at)) return [];
  const isUnparsed =
    header.context.syntaxErrors.some((span) => covers(span, at)) ||
    header.context.unread.some((span) => covers(span, at));
  if (word.startsWith('$')) {
    const isReference = node?.kind === 'variableReference' && covers(node.name, at);
    return isReference || isUnparsed ? variables(examination, scope) : [];
  }
  const fields = /\?\s*$/.test(before) && fieldsAt(examination, at);
  if (fields) return fields.map(fieldCompletion);
  if (/\bdeclare\s+(?:%\S+\s+)*%$/.test(before)) return keywords('private, public, updating, xqup:async');
  if (/\bdeclare\s+(?:%\S+\s+)+$/.test(before)) return keywords('function, variable');
  if (/\bdeclare\s+option\s+$/.test(before)) return keywords('xqup:result');
  const following = followers.get(/(?<![\w$@/:-])(\w+)\s+$/.exec(before)?.[1] ?? '');
  if (following && isUnparsed) return keywords(following);
  const namespaces = scope?.namespaces ?? header.context.namespaces;
  const step = [...index.steps.values()].find((each) => covers(each.node.test, at))?.node;
  const startsDeclaration = /(^|;|:\))\s*$/.test(before) && (!node || node === bodyOf(header.syntax));
  const opening = startsDeclaration ? keywords(declarations) : [];
  // Where a keyword is missing, the parser takes it as read, and the marker for the expression after it.
  if (step && !isUnparsed) {
    const names = schemaNames(examination, step, namespaces, word.startsWith('@') ? '@' : '');
    if (word.startsWith('@')) return names;
    if (/::\s*$/.test(before)) return [...names, ...keywords(kindTests)];
    const isLaterStep = /\/\s*$/.test(before);
    return [
      ...names,
      ...(isLaterStep ? [] : [...variables(examination, scope), ...opening, ...keywords(startingWords)]),
      ...functions(examination, namespaces),
      ...keywords(`${kindTests}, ${axes}`),
    ];
  }
  if ((node?.kind === 'functionCall' || node?.kind === 'namedFunctionReference') && covers(node.name, at))
    return functions(examination, namespaces);
  const isType = errors.some(
    ({ code, file, span }) => /^X[PQ]ST005[12]$/.test(code) && file === source.name && covers(span!, at),
  );
  // A signature that is cut short is not analyzed.
  const endsSignature = /\b(?:function\b|declare\s+(?:%\S+\s+)*variable|context\s+item)[^;{=]*\bas\s+$/.test(
    before,
  );
  if (isType || (isUnparsed && endsSignature)) return types(examination, namespaces);
  if (/=>\s*$/.test(before) && isUnparsed) return functions(examination, namespaces);
  // Otherwise the cursor is in a string, a comment, a tag or a new name.
  return !isUnparsed ? [] : startsDeclaration ? opening : keywords(continuingWords);
}

function isInText(node: ast.Expression, at: number): boolean {
  const parts =
    node.kind === 'directElement'
      ? [...node.attributes.flatMap(({ value }) => value), ...node.content]
      : node.kind === 'stringConstructor'
        ? node.parts
        : [];
  return parts.some((part) => part.kind === 'literalText' && covers(part, at));
}

/** Those of the record in which the key at an offset is looked up. */
function fieldsAt(examination: Examination, at: number): readonly Field[] | undefined {
  const container = [...examination.index.lookups].find(([key]) => covers(key, at))?.[1];
  return container && fieldsOf(shownType(container, examination).item);
}

function fieldCompletion({ name, type, optional }: Field): Completion {
  const written = isNCName(name) ? name : `"${name.replaceAll('&', '&amp;').replaceAll('"', '""')}"`;
  return {
    kind: 'field',
    label: written === name ? name : `(${written})`,
    detail: `${written}${optional ? '?' : ''} as ${sequenceTypeToString(type)}`,
  };
}

function bodyOf(module: ast.Module): ast.Expression | undefined {
  return module.kind === 'mainModule' ? module.body : undefined;
}

function variables(examination: Examination, scope: Scope | undefined): Completion[] {
  const { context } = examination.header!;
  const namespaces = scope?.namespaces ?? context.namespaces;
  const found = new Map<string, Completion>();
  const add = (name: { namespace: string; local: string }, detail?: string, documentation?: string): void => {
    const label = `$${spelling(name, namespaces, true)}`;
    if (!found.has(label)) found.set(label, { kind: 'variable', label, detail, documentation });
  };
  for (let local = scope?.parts.locals; local; local = local.outer)
    add(local.name, local.written && localSymbol(local.written, examination).label);
  for (const global of context.globals.values()) {
    const { label, documentation } = globalSymbol(global, examination);
    if (global !== scope?.parts.initializing) add(global.name, label, documentation);
  }
  return [...found.values()];
}

function functions(examination: Examination, known: Namespaces): Completion[] {
  const { context } = examination.header!;
  const namespaces = new Map(known).set('', context.defaultFunctionNamespace);
  const declared = [...context.functions.values()].flat().map((each): Completion => {
    const { label: detail, documentation } = functionSymbol(each, examination);
    return { kind: 'function', label: spelling(each.name, namespaces, false), detail, documentation };
  });
  const builtIn = Array.from(builtinSignatures(), ([name, detail]): Completion => {
    const [prefix, local] = name.split(':');
    return {
      kind: 'function',
      label: spelling({ namespace: predeclaredNamespaces.get(prefix)!, local }, namespaces, false),
      detail,
    };
  });
  const constructors = builtinAtomicTypes().map(({ name }): Completion => ({ kind: 'type', label: name }));
  return [...declared, ...builtIn, ...constructors];
}

function types({ header }: Examination, namespaces: Namespaces): Completion[] {
  const imported = [...(header!.context.settings.schema?.schema.types.values() ?? [])].flatMap((type) => {
    const [, namespace, local] = /^Q\{(.*)\}(.+)$/.exec(type.name) ?? [];
    return local && !type.isAnonymous && type.variety !== 'complex'
      ? spelling({ namespace, local }, namespaces, false)
      : [];
  });
  const names = [
    ...imported,
    ...builtinAtomicTypes().map(({ name }) => name),
    'xs:numeric',
    'xs:anyAtomicType',
  ];
  return [
    ...names.map((label): Completion => ({ kind: 'type', label })),
    ...keywords(`item(), ${kindTests}, map(*), record(), array(*), function(*), empty-sequence()`),
  ];
}

function schemaNames(
  { steps }: Examination,
  step: ast.AxisStep,
  namespaces: Namespaces,
  sigil: string,
): Completion[] {
  const kind = step.axis === 'attribute' ? 'attribute' : 'element';
  const named = (steps.get(step.start)?.offered ?? []).map((name): [string, Completion] => {
    const label = sigil + spelling(name, namespaces, kind === 'attribute');
    return [label, { kind, label, detail: nameOfType(name.type) }];
  });
  return [...new Map(named).values()];
}
