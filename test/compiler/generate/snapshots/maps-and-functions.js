import {
  FunctionItem, addItems, callFunction, convertAtomic, convertFunction, fnForEach, fnReplace, fnString, fromJavaScript,
  locate, mapKeys, mapOf, onlyAtomic, prepareQuery, requireRuntime, runQuery, spendStep, streamWhole, toJavaScript,
  transformQuery, unbox, xsString
} from "xqup/internal";

requireRuntime(4);

const itemsType = {item: {kind: "item"}, occurrence: "*"};
const callbackSignature = {parameters: [itemsType], result: itemsType};
const stringItemType = {kind: "atomic", type: xsString};
const namePattern = {pattern: "^.", expression: /^[^\n\r]/gu};
const itemType = {item: {kind: "item"}, occurrence: "1"};
const callbackItemType = {kind: "function", parameters: [itemType], result: itemsType};

function evaluate(context, output) {
  let at;
  try {
    const prices = mapOf([["tea", [3]], ["cake", [5]]]);
    at = "2:36";
    const callback = convertFunction(new FunctionItem(null, callbackSignature, name => {
      let at;
      try {
        spendStep(context);
        at = "2:62";
        const nameValue = onlyAtomic(name, "$input of replace()");
        const nameText = nameValue !== null ? convertAtomic(nameValue, stringItemType, "$input of replace()") : null;
        at = "2:54";
        const otherNameText = fnReplace(nameText !== null ? unbox(nameText) : null, namePattern, "*");
        at = "2:83";
        const results = callFunction(prices, [name]);
        return [otherNameText + fnString(onlyAtomic(results, "an operand of ||"))];
      } catch (error) {
        throw locate(error, at);
      }
    }), callbackItemType, "$action of for-each()");
    at = "2:8";
    addItems(output, fnForEach(mapKeys(prices), callback));
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "maps-and-functions.xq",
  evaluate,
  returnsValue: true,
  convertResult: toJavaScript,
  resultType: itemsType,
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
