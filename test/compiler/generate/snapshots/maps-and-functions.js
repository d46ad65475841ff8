import {
  FunctionItem, atomicToString, callFunction, convertAtomic, convertFunction, fnForEach, fnReplace,
  fromJavaScript, locate, mapKeys, mapOf, onlyAtomic, prepareQuery, requireRuntime, runQuery,
  spendStep, streamWhole, toJavaScript, transformQuery, unbox, xsString
} from "xqup/internal";

requireRuntime(2);

const callbackSignature = {
  parameters: [{item: {kind: "item"}, occurrence: "*"}],
  result: {item: {kind: "item"}, occurrence: "*"}
};
const stringType = {kind: "atomic", type: xsString};
const namePattern = {
  pattern: "^.",
  expression: /^[^\n\r]/gu,
  parents: [],
  matchesEmpty: false,
  isPlainText: false,
  isQuoted: false
};
const callbackType = {
  kind: "function",
  parameters: [{item: {kind: "item"}, occurrence: "1"}],
  result: {item: {kind: "item"}, occurrence: "*"}
};
const resultType = {item: {kind: "item"}, occurrence: "*"};

function evaluate(context, output) {
  let at;
  try {
    at = "1:16";
    const prices = mapOf([["tea", [3]], ["cake", [5]]]);
    at = "2:36";
    const callback = convertFunction(new FunctionItem(null, callbackSignature, name => {
      let at;
      try {
        spendStep(context);
        at = "2:62";
        const nameValue = onlyAtomic(name, "$input of replace()");
        const nameText = nameValue !== null ? convertAtomic(nameValue, stringType, "$input of replace()") : null;
        at = "2:54";
        const otherNameText = fnReplace(nameText === null ? null : unbox(nameText), namePattern, "*");
        at = "2:83";
        const result = onlyAtomic(callFunction(prices, [name]), "an operand of ||");
        return [otherNameText + (result !== null ? atomicToString(result) : "")];
      } catch (error) {
        throw locate(error, at);
      }
    }), callbackType, "$action of for-each()");
    at = "2:8";
    for (const item of fnForEach(mapKeys(prices), callback)) {
      at = "2:8";
      output.item(item);
    }
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "maps-and-functions.xq",
  evaluate,
  returnsValue: true,
  convertResult: toJavaScript,
  resultType: resultType,
  convertArgument: fromJavaScript
};

export default function run(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}

export function stream(variables, options) {
  return streamWhole(xml => transform(xml, variables, options));
}
