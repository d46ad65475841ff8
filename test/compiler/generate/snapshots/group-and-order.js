import {
  attributeValue, caughtError, firstPart, fnSum, gather, gatherGroups, gatherSum, gathered, groupBy, inputRoot,
  isInPart, joinGroup, locate, nextNamed, orderBy, prepareQuery, requireRuntime, runQuery, spendStep, spoil,
  streamParts, takesMore, transformQuery
} from "xqup/internal";

requireRuntime(3);

const defaultCollations = [undefined];
const descending = [{descending: true}];

function evaluate(context, output) {
  try {
    const root = inputRoot(context, "1:14");
    const ungrouped = [];
    const unsorted = [];
    for (let book = root; (book = nextNamed(book, root, null, "book")) !== null; ) {
      ungrouped.push([attributeValue(book, null, "year") ?? "", [book]]);
    }
    for (const [year, books] of groupBy(defaultCollations, ungrouped)) {
      spendStep(context);
      unsorted.push([year, year, books]);
    }
    for (const [, year, books] of orderBy(descending, unsorted)) {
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
  let at;
  try {
    const groups = gatherGroups(defaultCollations, 1);
    for (let part = firstPart(context); part !== null; part = yield) {
      spendStep(context);
      if (!takesMore(groups)) continue;
      try {
        const ungrouped = [];
        for (let book = part; (book = nextNamed(book, part, null, "book")) !== null; ) {
          if (isInPart(context, book)) ungrouped.push([attributeValue(book, null, "year") ?? "", [book]]);
        }
        for (const group of groupBy(defaultCollations, ungrouped)) {
          spendStep(context);
          const newGathering = gatherSum(false);
          const gathering = joinGroup(groups, group, [newGathering])[0] ?? null;
          if (!takesMore(gathering)) continue;
          try {
            at = "4:38";
            gather(gathering, [group[1].length]);
          } catch (thrown) {
            spoil(gathering, caughtError(locate(thrown, at)));
          }
        }
      } catch (thrown) {
        spoil(groups, caughtError(locate(thrown, at)));
      }
    }
    at = "2:1";
    const unsorted = [];
    for (const [year, book] of gathered(groups)) {
      spendStep(context);
      unsorted.push([year, year, book]);
    }
    at = "3:1";
    for (const [, year, book] of orderBy(descending, unsorted)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", year);
      at = "4:38";
      const items = gathered(book[0] ?? null);
      output.attribute(null, "books", String(fnSum(items)));
      output.endElement();
    }
  } catch (error) {
    throw locate(error, at);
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
