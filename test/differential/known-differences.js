import { summaryOf } from './cases.js';

const formOf = (outcome) => summaryOf(outcome, { bindings: false });
const hasDefaultNamespace = ({ query, xml }) => /xmlns ?= ?["']urn/.test(query + xml);

function isSubsequence(short, long) {
  let position = 0;
  return short.split('').every((character) => (position = long.indexOf(character, position) + 1) > 0);
}

/** The updates of a query whose targets are attributes, as `[keyword, what follows the target]`. */
function attributeUpdates({ query }) {
  return Array.from(query.matchAll(/\/@\*:\w return (rename|replace|delete) node \$\w+(?=(.*))/g), (match) =>
    match.slice(1),
  );
}

/** Where BaseX may give another outcome than ours, and why ours stands. Sections are those of Update 1.0. */
export const knownDifferences = [
  {
    reason: 'A query with several errors may raise any of them (XQuery 2.3.1).',
    applies: (_, ours, theirs) => [ours, theirs].every(({ code }) => code?.startsWith('XUDY')),
  },
  {
    reason: 'No text can spell a carriage return in a comment or a processing instruction.',
    applies: (_, ours, theirs) => theirs.xml && ours.xml?.includes('\r'),
  },
  {
    reason:
      'BaseX drops white space from the end of a processing instruction. Its value is as given (3.1.9).',
    applies(_, ours, theirs) {
      const trimmed = (outcome) => formOf(outcome).replaceAll(/\s+\?>/g, '?>');
      return ours.xml && theirs.xml && trimmed(ours) === trimmed(theirs);
    },
  },
  {
    reason: 'BaseX declares a namespace twice on an inserted element, which is not XML.',
    applies: (_, ours, theirs) => ours.xml && /<[^>]* (xmlns[:\w]*)=[^>]* \1=/.test(theirs.xml ?? ''),
  },
  {
    reason:
      'BaseX moves an inserted element without a namespace into the default one. Inserting keeps names (2.4.1).',
    applies(testCase, ours, theirs) {
      if (!ours.xml || !theirs.xml || !hasDefaultNamespace(testCase)) return false;
      const [ourTags, theirTags] = [ours, theirs].map((outcome) => formOf(outcome).split('<'));
      const isAlike = (tag, index) => [tag, tag.replace(/^\{.*?\}/, '')].includes(ourTags[index]);
      return ourTags.length === theirTags.length && theirTags.every(isAlike);
    },
  },
  {
    reason:
      'BaseX moves a new name to the namespace that an ancestor gets for its prefix. It is as given (3.1.11).',
    applies({ query }, ours, theirs) {
      const masked = (outcome) => formOf(outcome).replaceAll(/\{urn:.\}n\b/g, 'n');
      return (
        ours.xml && theirs.xml && query.includes('QName("urn:q", "p:n")') && masked(ours) === masked(theirs)
      );
    },
  },
  {
    reason:
      'BaseX lets the new name of an attribute conflict with the default namespace. Only a prefix can (2.4.4).',
    applies: (testCase, _, theirs) =>
      theirs.code === 'XUDY0023' &&
      hasDefaultNamespace(testCase) &&
      attributeUpdates(testCase).some(([, rest]) => /^ as "\w"/.test(rest)),
  },
  {
    reason:
      'BaseX lets the names of inserted elements conflict with each other. Only those of attributes can (2.4.3.1).',
    applies: ({ query }, _, theirs) =>
      theirs.code === 'XUDY0024' && /return replace node/.test(query) && /xmlns="|QName/.test(query),
  },
  {
    reason:
      'BaseX counts the name of an attribute that is updated and also removed. Only the outcome counts (3.2.2).',
    applies(testCase, ours, theirs) {
      const keywords = attributeUpdates(testCase).map(([keyword]) => keyword);
      return (
        ours.xml &&
        theirs.code === 'XUDY0021' &&
        keywords.length > 1 &&
        keywords.some((each) => each !== 'rename')
      );
    },
  },
  {
    reason:
      'BaseX keeps insertions among the children of an element whose value is replaced. That comes later (3.2.2).',
    applies: ({ query }, ours, theirs) =>
      ours.xml &&
      theirs.xml &&
      /(\/\.|\]) return replace value/.test(query) &&
      / (before|after) \$/.test(query) &&
      isSubsequence(formOf(ours), formOf(theirs)),
  },
];
