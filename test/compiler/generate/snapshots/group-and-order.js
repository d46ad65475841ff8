import {
  attributeValue, firstPart, gather, gatherGroups, gatherSum, gathered, gatheredCount, groupBy, inputRoot, isInPart,
  joinGroup, locate, nextNamed, orderBy, prepareQuery, requireRuntime, runQuery, spendStep, streamParts, transformQuery
} from "xqup/internal";

requireRuntime(4);

function evaluate(context, output) {
  try {
    const root = inputRoot(context, "1:14");
    const ungrouped = [];
    for (let book = root; (book = nextNamed(book, root, null, "book")) !== null; ) {
      ungrouped.push([attributeValue(book, null, "year") ?? "", book]);
    }
    const unsorted = [];
    for (const [year, books] of groupBy(1, ungrouped)) {
      spendStep(context);
      unsorted.push([year, books]);
    }
    for (const [year, books] of orderBy(["descending"], unsorted)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", year);
      output.attribute(null, "books", String(books.length));
      output.endElement();
    }
  } catch (error) {
    throw locate(error, "3:1");
  }
}

function* evaluateInParts(context, output) {
  try {
    const groups = gatherGroups(1, 1);
    for (let part = firstPart(context); part !== null; part = yield) {
      gather(groups, () => {
        const ungrouped = [];
        for (let book = part; (book = nextNamed(book, part, null, "book")) !== null; ) {
          if (isInPart(context, book)) ungrouped.push([attributeValue(book, null, "year") ?? "", book]);
        }
        for (const group of groupBy(1, ungrouped)) {
          spendStep(context);
          const sumGathering = gatherSum();
          gather(joinGroup(groups, group, [sumGathering])[0], () => [group[1].length], "4:38");
        }
      }, "2:1");
    }
    const unsorted = [];
    for (const [year, book] of gathered(groups)) {
      spendStep(context);
      unsorted.push([year, book]);
    }
    for (const [year, book] of orderBy(["descending"], unsorted)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", year);
      output.attribute(null, "books", String(gatheredCount(book[0])));
      output.endElement();
    }
  } catch (error) {
    throw locate(error, "3:1");
  }
}

const query = {file: "group-and-order.xq", evaluate, returnsValue: true};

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
