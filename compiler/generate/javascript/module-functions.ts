import type * as ES from 'estree';
import * as js from './estree.ts';
import type { Identifier, Statement } from './estree.ts';
import { isStandIn, type NameScope } from './names.ts';
import { forEachPart } from './parts.ts';

/** What tells a node from others of its type, apart from its parts. */
function detailOf(node: ES.Node): unknown {
  switch (node.type) {
    case 'Literal':
      return typeof node.value === 'string'
        ? JSON.stringify(node.value)
        : `${typeof node.value}${node.value}`;
    case 'MemberExpression':
      return node.computed || (node.property as Identifier).name;
    case 'ArrayPattern':
      return node.elements.map(Boolean);
    case 'VariableDeclaration':
      return node.kind;
    default:
      return 'operator' in node ? node.operator : '';
  }
}

/** The functions that are made for parts of others. Those that differ only in their locals' names are one. */
export class ModuleFunctions {
  readonly declarations: ES.FunctionDeclaration[] = [];
  private readonly names: NameScope;
  private readonly byShape = new Map<string, Identifier>();
  private readonly schemas: unknown[] = [];
  /** For a trial: no function is added, and one that is not there yet gets no name. */
  isClosed = false;

  constructor(names: NameScope) {
    this.names = names;
  }

  /** Without `mayShare`, the function's identity matters: the runtime keeps something under it. */
  declare(
    hint: string,
    parameters: Identifier[],
    body: Statement[],
    sourceOffset: number,
    mayShare = true,
  ): Identifier {
    const shape = mayShare ? this.shapeOf([...parameters, ...body]) : undefined;
    const known = shape && this.byShape.get(shape);
    if (known || this.isClosed) return known || (js.undefinedValue as Identifier);
    const name = js.id(this.names.take(hint));
    if (shape) this.byShape.set(shape, name);
    this.declarations.push(
      js.functionDeclaration(js.marked({ ...name }, { sourceOffset }), parameters, body),
    );
    return name;
  }

  /** The same for code that differs only in its locals' names. */
  shapeOf(nodes: readonly ES.Node[]): string {
    const locals = new Map<string, number>();
    let shape = '';
    const visit = (node: ES.Node): void => {
      if (node.type !== 'Identifier') {
        shape += `${node.type} ${detailOf(node)}(`;
        forEachPart(node, visit);
        shape += ')';
        return;
      }
      const { schema } = js.marksOf(node);
      if (schema && !this.schemas.includes(schema)) this.schemas.push(schema);
      if (isStandIn(node.name) && !locals.has(node.name)) locals.set(node.name, locals.size);
      shape += `${locals.get(node.name) ?? node.name}${schema ? this.schemas.indexOf(schema) : ''},`;
    };
    nodes.forEach(visit);
    return shape;
  }
}
