import { tagHighlighter, tags } from '@lezer/highlight';

/** The classes of styles/code.css, for the editors and the listings alike. */
export const highlighter = tagHighlighter([
  { tag: tags.keyword, class: 'keyword' },
  { tag: tags.comment, class: 'comment' },
  { tag: [tags.string, tags.attributeValue], class: 'string' },
  { tag: [tags.number, tags.bool, tags.null, tags.character], class: 'literal' },
  { tag: tags.variableName, class: 'variable' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.className],
    class: 'call',
  },
  { tag: tags.tagName, class: 'tag' },
  { tag: [tags.attributeName, tags.typeName], class: 'attribute' },
  { tag: [tags.punctuation, tags.definitionOperator, tags.meta], class: 'punctuation' },
]);
