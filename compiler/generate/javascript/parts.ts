import type * as ES from 'estree';

type Visit = (part: ES.Node) => void;

function all(parts: readonly (ES.Node | null)[], visit: Visit): void {
  for (let i = 0; i < parts.length; i++) if (parts[i]) visit(parts[i]!);
}

/**
 * Visits each direct part of a node that the generator makes, in the order of the text. The name after a dot is no
 * part. A general walker enumerates every property, and so would also go into the nodes that `Marks` hold.
 */
export function forEachPart(node: ES.Node, visit: Visit): void {
  switch (node.type) {
    case 'Identifier':
    case 'Literal':
    case 'ThisExpression':
    case 'ImportDeclaration':
      return;
    case 'CallExpression':
    case 'NewExpression':
      visit(node.callee);
      return all(node.arguments, visit);
    case 'ExpressionStatement':
      return visit(node.expression);
    case 'MemberExpression':
      visit(node.object);
      if (node.computed) visit(node.property);
      return;
    case 'VariableDeclaration':
      return all(node.declarations, visit);
    case 'VariableDeclarator':
      visit(node.id);
      if (node.init) visit(node.init);
      return;
    case 'AssignmentExpression':
    case 'BinaryExpression':
    case 'LogicalExpression':
      visit(node.left);
      return visit(node.right);
    case 'BlockStatement':
    case 'Program':
      return all(node.body, visit);
    case 'IfStatement':
    case 'ConditionalExpression':
      visit(node.test);
      visit(node.consequent);
      if (node.alternate) visit(node.alternate);
      return;
    case 'UnaryExpression':
    case 'UpdateExpression':
    case 'YieldExpression':
    case 'ReturnStatement':
    case 'ThrowStatement':
    case 'RestElement':
    case 'SpreadElement':
      if (node.argument) visit(node.argument);
      return;
    case 'ArrayExpression':
    case 'ArrayPattern':
      return all(node.elements, visit);
    case 'ObjectExpression':
    case 'ObjectPattern':
      return all(node.properties, visit);
    case 'Property':
      visit(node.key);
      return visit(node.value);
    case 'ForStatement':
      if (node.init) visit(node.init);
      if (node.test) visit(node.test);
      if (node.update) visit(node.update);
      return visit(node.body);
    case 'ForOfStatement':
      visit(node.left);
      visit(node.right);
      return visit(node.body);
    case 'WhileStatement':
      visit(node.test);
      return visit(node.body);
    case 'LabeledStatement':
      visit(node.label);
      return visit(node.body);
    case 'BreakStatement':
    case 'ContinueStatement':
      if (node.label) visit(node.label);
      return;
    case 'TryStatement':
      visit(node.block);
      if (node.handler) visit(node.handler);
      if (node.finalizer) visit(node.finalizer);
      return;
    case 'CatchClause':
      if (node.param) visit(node.param);
      return visit(node.body);
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      if (node.type !== 'ArrowFunctionExpression' && node.id) visit(node.id);
      all(node.params, visit);
      return visit(node.body);
    case 'ExportDefaultDeclaration':
    case 'ExportNamedDeclaration':
      if (node.declaration) visit(node.declaration as ES.Node);
      if (node.type === 'ExportNamedDeclaration') all(node.specifiers, visit);
      return;
    case 'ExportSpecifier':
      return visit(node.local);
    default:
      throw new Error(`The parts of a ${node.type} are not known.`);
  }
}

/** Whether a name occurs in a tree. */
export function mentions(tree: ES.Node, { name }: ES.Identifier): boolean {
  let isFound = false;
  const visit = (node: ES.Node): void => {
    if (node.type === 'Identifier') isFound ||= node.name === name;
    else if (!isFound) forEachPart(node, visit);
  };
  visit(tree);
  return isFound;
}
