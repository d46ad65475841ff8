import * as b from '../../core/build.ts';
import type { Expression } from '../../core/tree.ts';
import type * as ast from '../../parse/ast/index.ts';
import type { Scope } from '../context/scope.ts';
import { lowerArrow, lowerDynamicCall, lowerFunctionCall, lowerInvokeUpdating } from './calls.ts';
import { lowerCast, lowerTypeTest } from './casts.ts';
import {
  lowerExtension,
  lowerIf,
  lowerOtherwise,
  lowerSequence,
  lowerSwitch,
  lowerTry,
  lowerTypeswitch,
} from './choices.ts';
import { lowerComputedConstructor } from './computed-constructors.ts';
import { lowerCopyModify, lowerTransform } from './copy-modify.ts';
import { lowerDirectConstructor } from './direct-constructors.ts';
import { lowerFlwor, lowerQuantified } from './flwor.ts';
import { lowerFunctionReference, lowerInlineFunction } from './function-items.ts';
import { lowerLiteral, lowerStringConstructor } from './literals.ts';
import { lowerArray, lowerLookup, lowerMap } from './maps-and-arrays.ts';
import * as operators from './operators.ts';
import { lowerAxisStep, lowerPath, lowerRoot, lowerSimpleMap } from './paths.ts';
import { lowerFilter } from './predicates.ts';
import { lowerUpdate } from './updates.ts';
import { lowerValidate } from './validate.ts';
import { lowerVariableReference } from './variables.ts';

export function lowerExpression(node: ast.Expression, scope: Scope): Expression {
  switch (node.kind) {
    case 'invalid':
      return scope.invalid(node);
    case 'otherwise':
      return lowerOtherwise(node, scope);
    case 'stringLiteral':
    case 'integerLiteral':
    case 'decimalLiteral':
    case 'doubleLiteral':
      return lowerLiteral(node);
    case 'variableReference':
      return lowerVariableReference(node.name, scope, node.start);
    case 'contextItem':
      return scope.focus.item(node.start);
    case 'parenthesized':
      return scope.lower(node.expression);
    case 'ordered':
      return scope.operand(node.body);
    case 'unordered':
      return b.call(node.start, 'fn:unordered', [scope.operand(node.body)]);
    case 'sequence':
      return lowerSequence(node, scope);
    case 'flwor':
      return lowerFlwor(node, scope);
    case 'quantified':
      return lowerQuantified(node, scope);
    case 'if':
      return lowerIf(node, scope);
    case 'switch':
      return lowerSwitch(node, scope);
    case 'typeswitch':
      return lowerTypeswitch(node, scope);
    case 'tryCatch':
      return lowerTry(node, scope);
    case 'extension':
      return lowerExtension(node, scope);
    case 'or':
    case 'and':
      return operators.lowerLogical(node.kind, node, scope);
    case 'concatenation':
      return operators.lowerConcatenation(node, scope);
    case 'union':
      return operators.lowerUnion(node, scope);
    case 'intersectExcept':
      return operators.lowerIntersectExcept(node, scope);
    case 'valueComparison':
    case 'generalComparison':
    case 'nodeComparison':
      return operators.lowerComparison(node, scope);
    case 'range':
      return operators.lowerRange(node, scope);
    case 'arithmetic':
      return operators.lowerArithmetic(node, scope);
    case 'unary':
      return operators.lowerUnary(node, scope);
    case 'instanceOf':
    case 'treat':
      return lowerTypeTest(node, scope);
    case 'cast':
    case 'castable':
      return lowerCast(node, scope);
    case 'validate':
      return lowerValidate(node, scope);
    case 'root':
      return lowerRoot(node, scope);
    case 'path':
      return lowerPath(node, scope);
    case 'axisStep':
      return lowerAxisStep(node, scope);
    case 'simpleMap':
      return lowerSimpleMap(node, scope);
    case 'filter':
      return lowerFilter(node, scope);
    case 'functionCall':
      return lowerFunctionCall(node, scope);
    case 'dynamicCall':
      return lowerDynamicCall(node, scope);
    case 'arrow':
      return lowerArrow(node, scope);
    case 'invokeUpdating':
      return lowerInvokeUpdating(node, scope);
    case 'namedFunctionReference':
      return lowerFunctionReference(node, scope);
    case 'inlineFunction':
      return lowerInlineFunction(node, scope);
    case 'mapConstructor':
      return lowerMap(node, scope);
    case 'squareArray':
    case 'curlyArray':
      return lowerArray(node, scope);
    case 'lookup':
      return lowerLookup(node, scope);
    case 'stringConstructor':
      return lowerStringConstructor(node, scope);
    case 'directElement':
    case 'directComment':
    case 'directProcessingInstruction':
      return lowerDirectConstructor(node, scope);
    case 'computedElement':
    case 'computedAttribute':
    case 'computedProcessingInstruction':
    case 'computedNamespace':
    case 'computedDocument':
    case 'computedText':
    case 'computedComment':
      return lowerComputedConstructor(node, scope);
    case 'insert':
    case 'delete':
    case 'replaceNode':
    case 'replaceValue':
    case 'rename':
      return lowerUpdate(node, scope);
    case 'copyModify':
      return lowerCopyModify(node, scope);
    case 'transformWith':
    case 'updateEach':
      return lowerTransform(node, scope);
  }
}
