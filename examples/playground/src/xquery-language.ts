// Colours XQuery 3.1 and its Update Facility. It guesses from the neighbouring tokens, so it also copes with text
// that does not parse yet.

import { StreamLanguage, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

const keywords = new Set(
  `after allowing and array as ascending at attribute base-uri before boundary-space by case cast castable catch
  collation comment construction context copy copy-namespaces count decimal-format declare default delete descending
  div document element else empty encoding end eq every except external first for function ge greatest group gt idiv
  if import in inherit insert instance intersect into invoke is item last lax le least let lt map mod modify module
  namespace ne next no-inherit no-preserve node nodes of only option or order ordered ordering otherwise preserve previous
  processing-instruction rename replace return revalidation satisfies schema skip sliding some stable start strict
  strip switch text then to transform treat try tumbling type typeswitch union unordered update updating validate
  value variable version when where window with xquery`.split(/\s+/),
);

const namePattern = String.raw`(?:Q\{[^{}]*\})?[\p{L}_][\p{L}\p{M}\p{N}_.-]*(?::[\p{L}_][\p{L}\p{M}\p{N}_.-]*)?`;
const name = new RegExp(`^${namePattern}`, 'u');
const variable = new RegExp(`^\\$${namePattern}`, 'u');
const attributeStep = new RegExp(`^@(?:\\*|${namePattern})`, 'u');
const annotation = new RegExp(`^%${namePattern}`, 'u');

/** Reads one token, and returns the name of its tag. */
type Mode = (stream: StringStream, state: State) => string | null;

interface State {
  /** The innermost is last. */
  modes: Mode[];
  /** After an operand `<` compares, and after a `/` even `for` is the name of an element. */
  previous: 'operand' | 'slash' | 'other';
}

function enter(state: State, mode: Mode, tag: string | null): string | null {
  state.modes.push(mode);
  state.previous = 'other';
  return tag;
}

function leave(state: State, tag: string | null): string | null {
  if (state.modes.length > 1) state.modes.pop();
  state.previous = 'operand';
  return tag;
}

function until(end: string, tag: string): Mode {
  return (stream, state) => {
    if (!stream.skipTo(end)) return (stream.skipToEnd(), tag);
    stream.match(end);
    return leave(state, tag);
  };
}

const comment: Mode = (stream, state) => {
  if (stream.match('(:')) state.modes.push(comment);
  else if (stream.match(':)')) state.modes.pop();
  else stream.match(/^.[^(:]*/s);
  return 'comment';
};

const stringConstructor: Mode = (stream, state) => {
  if (stream.match(']``')) return leave(state, 'string');
  if (stream.match('`{')) return enter(state, expression, 'punctuation');
  stream.match(/^.[^`\]]*/s);
  return 'string';
};

/** Also a string template. */
function attributeValue(quote: string): Mode {
  return (stream, state) => {
    if (stream.eat(quote)) return leave(state, 'string');
    if (stream.match(/^\{(?!\{)/)) return enter(state, expression, 'punctuation');
    stream.match(/^(\{\{|.)[^{"'`]*/s);
    return 'string';
  };
}

const startTag: Mode = (stream, state) => {
  if (stream.match('/>')) return leave(state, 'angleBracket');
  if (stream.eat('>')) {
    state.modes.pop();
    return enter(state, content, 'angleBracket');
  }
  if (stream.match(name)) return stream.string[stream.start - 1] === '<' ? 'tagName' : 'attributeName';
  const character = stream.next()!;
  return `"'`.includes(character) ? enter(state, attributeValue(character), 'string') : 'punctuation';
};

const endTag: Mode = (stream, state) => {
  if (stream.match(name)) return 'tagName';
  return stream.next() === '>' ? leave(state, 'angleBracket') : null;
};

/** The start of a direct constructor, if one is next. */
function markup(stream: StringStream, state: State): string | null {
  if (stream.match('<!--')) return enter(state, until('-->', 'comment'), 'comment');
  if (stream.match('<![CDATA[')) return enter(state, until(']]>', 'string'), 'string');
  if (stream.match('<?')) return enter(state, until('?>', 'meta'), 'meta');
  return stream.match(/^<(?=[\p{L}_])/u) ? enter(state, startTag, 'angleBracket') : null;
}

const content: Mode = (stream, state) => {
  if (stream.match('</')) {
    state.modes.pop();
    return enter(state, endTag, 'angleBracket');
  }
  if (stream.match(/^\{(?!\{)/)) return enter(state, expression, 'punctuation');
  if (stream.match(/^&#?\w+;/)) return 'character';
  return markup(stream, state) ?? (stream.match(/^(\{\{|.)[^<{&]*/s), null);
};

function word(stream: StringStream, state: State): string {
  const { previous } = state;
  const text = stream.current();
  const next = stream.peek() ?? '';
  state.previous = 'operand';
  if (stream.match('::')) {
    state.previous = 'slash';
    return 'keyword';
  }
  const isName =
    previous === 'slash' || (/[(/[,)\]]/.test(next) && !/^(if|switch|typeswitch|function)$/.test(text));
  if (keywords.has(text) && (previous === 'operand' || !isName)) {
    state.previous = 'other';
    return 'keyword';
  }
  if (text.startsWith('xs:')) return 'typeName';
  return next === '(' || next === '#' ? 'function' : 'tagName';
}

const expression: Mode = (stream, state) => {
  if (stream.eatSpace()) return null;
  if (stream.match('(:')) return (state.modes.push(comment), 'comment');
  const constructor = state.previous === 'operand' ? null : markup(stream, state);
  if (constructor) return constructor;
  if (stream.match(name)) return word(stream, state);
  if (stream.match('``[')) return enter(state, stringConstructor, 'string');
  if (stream.eat('`')) return enter(state, attributeValue('`'), 'string');
  if (stream.match(/^["']/)) return enter(state, until(stream.current(), 'string'), 'string');
  if (stream.eat('{')) return enter(state, expression, 'punctuation');
  if (stream.match(state.modes.at(-2) === stringConstructor ? /^\}`?/ : /^\}/))
    return leave(state, 'punctuation');

  const { previous } = state;
  state.previous = 'operand';
  if (stream.match(variable)) return 'variableName';
  if (stream.match(attributeStep)) return 'attributeName';
  if (stream.match(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i)) return 'number';
  if (stream.match(/^[)\].]/)) return 'punctuation';
  if (previous !== 'operand' && stream.eat('*')) return 'tagName';
  state.previous = 'other';
  if (stream.match(annotation)) return 'keyword';
  if (/[/?:]/.test(stream.match(':=') ? '' : stream.next()!) && stream.peek() !== ' ')
    state.previous = 'slash';
  return 'punctuation';
};

export const xqueryLanguage = StreamLanguage.define<State>({
  name: 'xquery',
  startState: () => ({ modes: [expression], previous: 'other' }),
  copyState: (state) => ({ ...state, modes: [...state.modes] }),
  token: (stream, state) => state.modes.at(-1)!(stream, state),
  tokenTable: { function: tags.function(tags.variableName) },
  languageData: { commentTokens: { block: { open: '(:', close: ':)' } } },
});
