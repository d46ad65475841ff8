import type * as ES from 'estree';
import * as js from './estree.ts';

const linker: ES.ThisExpression = { type: 'ThisExpression' };

/**
 * Rewrites an ES module as the body of a function, which an engine can free, as it never frees a module.
 * `instantiate` supplies its `this`, which no generated name can hide.
 *
 *     import {a as b} from "m";        this.provide({f});
 *     export function f() {}       →   const {a: b} = this.require("m");
 *     export const c = 1;              function f() {}  const c = 1;  this.provide({c});
 *
 * Functions are provided first, so libraries may import each other. `revealed` names more top-level bindings.
 */
export function asFunctionBody(program: ES.Program, revealed: readonly string[]): ES.Program {
  const exported: [name: string, local: ES.Identifier][] = [];
  const body = program.body.flatMap((node): ES.Statement[] => {
    switch (node.type) {
      case 'ImportDeclaration':
        return [requirement(node)];
      case 'ExportDefaultDeclaration': {
        const declaration = node.declaration as ES.FunctionDeclaration;
        exported.push(['default', declaration.id]);
        return [declaration];
      }
      case 'ExportNamedDeclaration':
        for (const specifier of node.specifiers)
          exported.push([nameOf(specifier.exported), specifier.local as ES.Identifier]);
        for (const local of node.declaration ? bindingsOf(node.declaration) : [])
          exported.push([local.name, local]);
        return node.declaration ? [node.declaration] : [];
      default:
        return [node as ES.Statement];
    }
  });
  for (const local of body.flatMap(bindingsOf))
    if (revealed.includes(local.name)) exported.push([local.name, local]);
  const functions = new Set(
    body.flatMap((node) => (node.type === 'FunctionDeclaration' ? node.id.name : [])),
  );
  const provide = (isFunction: boolean): ES.Statement => {
    const entries = exported.filter(([, local]) => functions.has(local.name) === isFunction);
    return js.statement(js.method(linker, 'provide', js.object(entries)));
  };
  const strict = js.statement(js.literal('use strict'));
  return { type: 'Program', sourceType: 'script', body: [strict, provide(true), ...body, provide(false)] };
}

/** The same body as a CommonJS module, in which `require` and `exports` may still be names of the query's. */
export function asCommonJs(program: ES.Program): ES.Program {
  // As the printer does for an export: an entry point stands for the query as a whole.
  for (const node of program.body)
    if ('declaration' in node && node.declaration)
      js.marked(node.declaration as ES.Node, { sourceOffset: 0 });
  const body = js.block(asFunctionBody(program, []).body as ES.Statement[]);
  const [exports, provided] = [js.id('exports'), js.id('provided')];
  const provide = js.arrow([provided], [js.returns(js.method(js.id('Object'), 'assign', exports, provided))]);
  const supplied = js.object([
    ['require', js.id('require')],
    ['provide', provide],
  ]);
  const run = js.method({ type: 'FunctionExpression', params: [], body }, 'call', supplied);
  const flag = js.assign(js.member(exports, '__esModule'), js.literal(true));
  return { type: 'Program', sourceType: 'script', body: [flag, js.statement(run)] };
}

function requirement({ specifiers, source }: ES.ImportDeclaration): ES.VariableDeclaration {
  const { properties } = js.object(
    (specifiers as ES.ImportSpecifier[]).map(({ imported, local }) => [nameOf(imported), local]),
  );
  const id: ES.ObjectPattern = { type: 'ObjectPattern', properties: properties as ES.AssignmentProperty[] };
  const init = js.method(linker, 'require', source);
  return {
    type: 'VariableDeclaration',
    kind: 'const',
    declarations: [{ type: 'VariableDeclarator', id, init }],
  };
}

function bindingsOf(node: ES.Statement): ES.Identifier[] {
  if (node.type === 'FunctionDeclaration') return [node.id];
  if (node.type !== 'VariableDeclaration') return [];
  return node.declarations.flatMap(({ id }) => (id.type === 'Identifier' ? id : []));
}

function nameOf(name: ES.Identifier | ES.Literal): string {
  return name.type === 'Identifier' ? name.name : String(name.value);
}
