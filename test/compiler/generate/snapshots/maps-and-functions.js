import {FunctionItem, atomicToString, callFunction, convertAtomic, convertFunction, fnForEach, fnReplace, fromJavaScript, locate, mapKeys, mapOf, onlyAtomic, prepareQuery, requireRuntime, runQuery, spendStep, transformQuery, unbox, xsString} from "xqup/internal";

requireRuntime(1);

const signature = {
  parameters: [{
    item: {
      kind: "item"
    },
    occurrence: "*"
  }],
  result: {
    item: {
      kind: "item"
    },
    occurrence: "*"
  }
};
const type = {
  kind: "atomic",
  type: xsString
};
const pattern = {
  pattern: "^.",
  expression: /^[^\n\r]/gu,
  parents: [],
  matchesEmpty: false,
  isPlainText: false,
  isQuoted: false
};
const type2 = {
  kind: "function",
  parameters: [{
    item: {
      kind: "item"
    },
    occurrence: "1"
  }],
  result: {
    item: {
      kind: "item"
    },
    occurrence: "*"
  }
};

function evaluate(context, output) {
  let at;
  try {
    at = "1:16";
    const prices = mapOf([["tea", [3]], ["cake", [5]]]);
    at = "2:36";
    const value3 = convertFunction(new FunctionItem(null, signature, name => {
      let at2;
      try {
        spendStep(context);
        at2 = "2:62";
        const item = onlyAtomic(name, "$input of replace()");
        let result = null;
        if (item !== null) {
          at2 = "2:62";
          result = convertAtomic(item, type, "$input of replace()");
        }
        at2 = "2:54";
        const string = fnReplace(result === null ? null : unbox(result), pattern, "*");
        at2 = "2:83";
        const item2 = onlyAtomic(callFunction(prices, [name]), "an operand of ||");
        return [string + (item2 !== null ? atomicToString(item2) : "")];
      } catch (error) {
        throw locate(error, at2);
      }
    }), type2, "$action of for-each()");
    at = "2:8";
    for (const item4 of fnForEach(mapKeys(prices), value3)) {
      at = "2:8";
      output.item(item4);
    }
  } catch (error2) {
    throw locate(error2, at);
  }
}

const query = {
  file: "maps-and-functions.xq",
  evaluate,
  returnsValue: true,
  convertArgument: fromJavaScript
};

export default function update(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}
