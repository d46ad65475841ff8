import {
  addIntegers, idivIntegers, locate, prepareQuery, requireRuntime, runQuery, spendStep, streamWhole, transformQuery
} from "xqup/internal";

requireRuntime(4);

function digits(context, n, count) {
  try {
    while (true) {
      spendStep(context);
      if (n < 10) return count;
      n = idivIntegers(n, 10);
      count = addIntegers(count, 1);
    }
  } catch (error) {
    throw locate(error, "2:50");
  }
}

function evaluate(context, output) {
  output.item(digits(context, 123456, 1));
}

const query = {file: "tail-calls.xq", evaluate, returnsValue: true};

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
