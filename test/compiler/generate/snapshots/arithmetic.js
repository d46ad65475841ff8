import {Atomic, Decimal, addIntegers, externalDouble, locate, missingVariable, prepareQuery, requireRuntime, runQuery, spendStep, transformQuery, xsDecimal, xsDouble} from "xqup/internal";

requireRuntime(1);

const decimal = new Decimal(3n, 1);
const item = new Atomic(xsDecimal, decimal);
const names = ["rate"];

function evaluate(context, output) {
  let at;
  try {
    let sum = 0;
    for (let i = 1; i <= 100; ++i) {
      spendStep(context);
      sum = addIntegers(sum, i * i);
    }
    output.item(sum);
    output.item(item);
    at = "1:1";
    output.item(new Atomic(xsDouble, (externalDouble(context, names) ?? missingVariable("rate")) * 12 / 100));
  } catch (error) {
    throw locate(error, at);
  }
}

const query = {
  file: "arithmetic.xq",
  evaluate,
  returnsValue: true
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
