import {
  caughtError, contextNode, documentRoot, firstPart, fnSum, gather, gatherGroups, gatherSum,
  gathered, groupBy, isInPart, joinGroup, locate, nextNamed, orderBy, prepareQuery, requireRuntime,
  runQuery, spendStep, spoil, streamParts, stringValue, takesMore, transformQuery
} from "xqup/internal";

requireRuntime(2);

const orderSettings = [{descending: true}];

function evaluate(context, output) {
  let at;
  try {
    const unsorted = [];
    const ungrouped = [];
    at = "1:14";
    const root = documentRoot(contextNode(context));
    for (let book = nextNamed(root, root, null, "book"); book !== null; book = nextNamed(book, root, null, "book")) {
      const year = book.getAttributeNodeNS(null, "year");
      ungrouped.push([year !== null ? stringValue(year) : "", [book]]);
    }
    for (const group of groupBy([undefined], ungrouped)) {
      spendStep(context);
      const year = group[0];
      unsorted.push([year, year, group[1]]);
    }
    at = "3:1";
    for (const row of orderBy(orderSettings, unsorted)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", row[1]);
      output.attribute(null, "books", String(row[2].length));
      output.endElement();
    }
  } catch (error) {
    throw locate(error, at);
  }
}

function* evaluateInParts(context, output) {
  let at;
  try {
    at = "2:1";
    const groups = gatherGroups([undefined], 1);
    for (let part = firstPart(context); part !== null; part = yield) {
      spendStep(context);
      at = "2:1";
      if (takesMore(groups)) {
        try {
          const ungrouped = [];
          for (let book = nextNamed(part, part, null, "book"); book !== null; book = nextNamed(book, part, null, "book")) {
            if (isInPart(context, book)) {
              const year = book.getAttributeNodeNS(null, "year");
              ungrouped.push([year !== null ? stringValue(year) : "", [book]]);
            }
          }
          for (const group of groupBy([undefined], ungrouped)) {
            spendStep(context);
            at = "4:38";
            const item = gatherSum(false);
            at = "2:1";
            const gathering = joinGroup(groups, group, [item])[0] ?? null;
            at = "4:38";
            if (takesMore(gathering)) {
              try {
                at = "4:38";
                gather(gathering, [group[1].length]);
              } catch (thrown) {
                const error = caughtError(locate(thrown, at));
                at = "4:38";
                spoil(gathering, error);
              }
            }
          }
        } catch (thrown) {
          const error = caughtError(locate(thrown, at));
          at = "2:1";
          spoil(groups, error);
        }
      }
    }
    const unsorted = [];
    at = "2:1";
    for (const item of gathered(groups)) {
      spendStep(context);
      const year = item[0];
      unsorted.push([year, year, item[1]]);
    }
    at = "3:1";
    for (const row of orderBy(orderSettings, unsorted)) {
      spendStep(context);
      output.startElement(null, "year");
      output.attribute(null, "value", row[1]);
      at = "4:38";
      const items = gathered(row[2][0] ?? null);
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

const streaming = {
  evaluate: evaluateInParts,
  records: []
};

export function stream(variables, options) {
  return streamParts(query, streaming, variables, options);
}
