import {
  Atomic, attributesOf, caughtError, childNamed, errorDescriptionOf, firstPart, inputRoot, locate, prepareQuery,
  requireRuntime, runQuery, stopWhenDone, streamParts, transformQuery, xsDate
} from "xqup/internal";

requireRuntime(4);

function writeValue(value, output) {
  try {
    let foundValue;
    try {
      foundValue = new Atomic(xsDate, xsDate.parse(value.value));
    } catch (thrown) {
      const error = caughtError(locate(thrown, "2:14"));
      if (error.code === "FORG0001" && error.namespace === "http://www.w3.org/2005/xqt-errors") {
        foundValue = `bad date: ${errorDescriptionOf(error)}`;
      } else {
        throw error;
      }
    }
    output.item(foundValue);
  } catch (error) {
    throw locate(error, "2:14");
  }
}

function evaluate(context, output) {
  const root = inputRoot(context, "1:15");
  for (let data = null; (data = childNamed(root, null, "data", data)) !== null; ) {
    for (const value of attributesOf(data)) {
      writeValue(value, output);
    }
  }
}

function* evaluateInParts(context, output) {
  for (let part = firstPart(context); part !== null; part = yield) {
    stopWhenDone(context, []);
  }
  const document = firstPart(context);
  for (let data = null; (data = childNamed(document, null, "data", data)) !== null; ) {
    for (const value of attributesOf(data)) {
      writeValue(value, output);
    }
  }
}

const query = {file: "try-catch.xq", evaluate, returnsValue: true};

export default function run(context, variables, options) {
  return runQuery(query, context, variables, options);
}

export function prepare(context, variables, options) {
  return prepareQuery(query, context, variables, options);
}

export function transform(xml, variables, options) {
  return transformQuery(query, xml, variables, options);
}

const streaming = {evaluate: evaluateInParts, records: []};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
