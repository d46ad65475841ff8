import { Atomic, atomicToString } from '../../runtime/xdm/atomic.ts';
import { itemTypeToString, sequenceTypeToString } from '../../runtime/xdm/type-names.ts';
import { childrenOf } from './children.ts';
import type { CoreModule } from './module.ts';
import type { Expression, Variable } from './tree.ts';

const width = 100;

/** Prints the core tree for people. Variables that share a name get a number. */
class Printer {
  private readonly names = new Map<Variable, string>();
  private readonly counts = new Map<string, number>();

  variable(variable: Variable): string {
    if (!this.names.has(variable)) {
      const count = (this.counts.get(variable.name) ?? 0) + 1;
      this.counts.set(variable.name, count);
      this.names.set(variable, `$${variable.name}${count > 1 ? `#${count}` : ''}`);
    }
    return this.names.get(variable)!;
  }

  binding(variable: Variable): string {
    return `${this.variable(variable)} as ${sequenceTypeToString(variable.facts.type)}`;
  }

  expression(node: Expression): string {
    const print = (child: Expression): string => this.expression(child);
    switch (node.kind) {
      case 'literal': {
        const { value } = node;
        const text = atomicToString(value);
        if (value instanceof Atomic) return `${value.type.name}(${JSON.stringify(text)})`;
        return typeof value === 'string'
          ? JSON.stringify(text)
          : typeof value === 'boolean'
            ? `${text}()`
            : text;
      }
      case 'variable':
        return this.variable(node.variable);
      case 'global':
        return `$${node.global.name.toString()}`;
      case 'let': {
        const clauses = node.bindings.map(({ variable, value, lazy }) =>
          hanging(`let ${lazy ? 'lazy ' : ''}${this.binding(variable)} :=`, print(value)),
        );
        return [...clauses, hanging('return', print(node.body))].join('\n');
      }
      case 'for': {
        const position = node.position ? ` at ${this.variable(node.position)}` : '';
        return `${hanging(`for ${this.binding(node.variable)}${position} in`, print(node.source))}\n${hanging('return', print(node.body))}`;
      }
      case 'if':
        return fitted([
          hanging('if', application('', [print(node.test)])),
          hanging('then', print(node.then)),
          hanging('else', print(node.else)),
        ]);
      case 'try':
        return fitted([
          hanging('try', print(node.body)),
          ...node.catches.map(({ tests, variable, body }) => {
            const names = tests.map(
              ({ namespace, local }) =>
                `${namespace === undefined ? '*:' : `Q{${namespace}}`}${local ?? '*'}`,
            );
            return hanging(`catch ${names.join(' | ')} as ${this.variable(variable)}`, print(body));
          }),
        ]);
      case 'step':
        return `${print(node.origin)}/${node.axis}::${itemTypeToString(node.test)}`;
      case 'function':
      case 'lambda':
        return hanging(
          `${node.kind}(${node.parameters.map((parameter) => this.variable(parameter)).join(', ')})`,
          print(node.body),
        );
      case 'applyUpdates': {
        const within = `only within ${node.copies.map(print).join(', ')}`;
        const applied = application(node.fused ? 'copy-with-updates' : 'apply-updates', [
          print(node.updates),
          within,
        ]);
        const results = node.results.map((result) => this.variable(result)).join(', ');
        return `${applied} giving ${results}\n${hanging('then', print(node.body))}`;
      }
      default: {
        const [name, ...details] = describe(node);
        return application(name, [...childrenOf(node).map(print), ...details]);
      }
    }
  }
}

/** The name of an operation that is printed as a call, and what follows its operands. */
function describe(node: Expression): string[] {
  switch (node.kind) {
    case 'sequence':
      return [''];
    case 'call':
      return [
        node.callee.name,
        ...(node.constants ?? []).flatMap((value) =>
          typeof value === 'string' ? JSON.stringify(value) : [],
        ),
      ];
    case 'userCall':
      return [node.callee.name.toString()];
    case 'logical':
    case 'arithmetic':
      return [node.operator];
    case 'compare':
      return [node.general ? `some-${node.operator}` : node.operator];
    case 'check':
      return ['check', sequenceTypeToString(node.required), node.code];
    case 'instanceOf':
      return ['instance-of', sequenceTypeToString(node.required)];
    case 'convert':
      return ['convert', itemTypeToString(node.item)];
    case 'cast':
      return ['cast', node.target.type.name];
    case 'field':
      return ['field', String(node.index)];
    case 'leaf':
      return [node.nodeKind];
    case 'update':
      return [hyphenated(node.primitive)];
    default:
      return [hyphenated(node.kind)];
  }
}

function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function indented(text: string): string {
  return text.replace(/^/gm, '  ');
}

function fitsOnLine(text: string): boolean {
  return text.length <= width && !text.includes('\n');
}

function fitted(parts: readonly string[]): string {
  return parts.join(fitsOnLine(parts.join(' ')) ? ' ' : '\n');
}

function hanging(head: string, body: string): string {
  return fitsOnLine(`${head} ${body}`) || body.startsWith('(\n')
    ? `${head} ${body}`
    : `${head}\n${indented(body)}`;
}

function application(name: string, args: readonly string[]): string {
  const line = `${name}(${args.join(', ')})`;
  return fitsOnLine(line) ? line : `${name}(\n${indented(args.join(',\n'))}\n)`;
}

export function printModule({ globals, functions, body }: CoreModule): string {
  const variables = globals.map(({ name, type, value }) =>
    hanging(
      `variable $${name.toString()} as ${sequenceTypeToString(type)} :=`,
      new Printer().expression(value!),
    ),
  );
  const declarations = functions.map(({ name, parameters, summary, signature, body: own }) => {
    const printer = new Printer();
    const head = `function ${name.toString()}(${parameters.map((parameter) => printer.binding(parameter)).join(', ')})`;
    return hanging(
      signature.updating ? `updating ${head}` : `${head} as ${sequenceTypeToString(summary.type)}`,
      printer.expression(own!),
    );
  });
  return `${[...variables, ...declarations, ...(body ? [new Printer().expression(body)] : [])].join('\n\n')}\n`;
}
