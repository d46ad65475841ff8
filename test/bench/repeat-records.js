const sections =
  /(<(africa|asia|australia|europe|namerica|samerica|categories|catgraph|people|open_auctions|closed_auctions)>)([^]*?)(<\/\2>)/g;
const identifiers = /(?<==")(?:item|category|person|open_auction)\d+(?=")/g;

/**
 * An XMark document with the records of each section `times` over. Each repetition has ids of its own and refers
 * only to those, so the result of an equality join grows in proportion.
 */
export function repeatRecords(xml, times) {
  return xml.replace(sections, (_, start, name, records, end) => {
    const repetitions = Array.from({ length: times }, (_, index) =>
      index === 0 ? records : records.replace(identifiers, `$&-${index}`),
    );
    return start + repetitions.join('') + end;
  });
}
