export const runtimeTypes = [
  'Input',
  'Item',
  'LoadedElement',
  'LoadedNode',
  'Options',
  'Prepared',
  'TypedValue',
  'Value',
  'XmlNode',
] as const;

/** These are written into each file that needs them, since whatever `xqup/runtime` exports stays for good. */
const localTypes = {
  Atomic: {
    needs: ['TypedValue'],
    text: 'type Atomic<Plain, Typed> = Typed extends true ? TypedValue : Plain;',
  },
  AnyAtomic: {
    needs: ['TypedValue'],
    text: 'type AnyAtomic = string | boolean | number | bigint | TypedValue;',
  },
  Callback: {
    needs: [],
    text: `/** Like a method, it may name the node types of its own DOM for its parameters. */
type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];`,
  },
  GivenBuffer: {
    needs: [],
    text: `/** Node's \`Buffer\`, where its types are installed. */
type GivenBuffer = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer B } } ? B : never;`,
  },
  ByteStream: {
    needs: [],
    text: `// @ts-ignore: it is unknown to a project that has neither the DOM's types nor Node's.
type ByteStream = TransformStream<Uint8Array, Uint8Array>;`,
  },
  NewBuffer: {
    needs: [],
    text: 'type NewBuffer = typeof globalThis extends { Buffer: { alloc(size: number): infer B } } ? B : never;',
  },
  NodeOf: {
    needs: ['LoadedNode', 'XmlNode'],
    text: `/** The \`Node\` type of the DOM that a node belongs to. */
type NodeOf<N> = N extends LoadedNode
  ? LoadedNode
  : N extends { contains(other: infer Other): boolean } ? Other & XmlNode : XmlNode;`,
  },
  ElementOf: {
    needs: ['LoadedElement', 'LoadedNode', 'XmlNode'],
    text: `/** The \`Element\` type of the DOM that a node belongs to. */
type ElementOf<N> = N extends { createElementNS(...args: never): infer Element }
  ? Element
  : N extends { ownerDocument: { createElementNS(...args: never): infer Element } | null }
    ? Element
    : N extends LoadedNode
      ? LoadedElement
      : XmlNode;`,
  },
} as const;

export type TypeName = (typeof runtimeTypes)[number] | keyof typeof localTypes;

/** The import and the declarations that these names need. */
export function preamble(used: ReadonlySet<TypeName>): string[] {
  const locals = Object.entries(localTypes).flatMap(([name, local]) =>
    used.has(name as TypeName) ? local : [],
  );
  const needed = new Set([...used, ...locals.flatMap(({ needs }) => needs)]);
  const imported = runtimeTypes.filter((name) => needed.has(name));
  return [
    ...(imported.length > 0 ? [`import type { ${imported.join(', ')} } from 'xqup/runtime';`] : []),
    ...locals.map(({ text }) => text),
  ];
}
