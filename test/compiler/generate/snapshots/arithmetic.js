import {
  Atomic, Decimal, addIntegers, externalDouble, prepareQuery, requireRuntime, runQuery, spendStep, streamWhole,
  transformQuery, xsDecimal, xsDouble
} from "xqup/internal";

requireRuntime(4);

const decimal0_3 = new Decimal(3n, 1);
const decimal0_3Item = new Atomic(xsDecimal, decimal0_3);
const rateVariable = {names: ["rate"], at: "1:1"};

function evaluate(context, output) {
  let total = 0;
  for (let i = 1; i <= 100; ++i) {
    spendStep(context);
    total = addIntegers(total, i * i);
  }
  output.item(total);
  output.item(decimal0_3Item);
  output.item(new Atomic(xsDouble, externalDouble(context, rateVariable) * 12 / 100));
}

const query = {file: "arithmetic.xq", evaluate, returnsValue: true};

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
