import { characterReference, replaceEach } from '../../base/characters.ts';
import { tableEntry } from '../../base/given-value.ts';
import { malformed, reportingAt } from '../../base/malformed.ts';
import { replaceWhitespace } from '../../base/whitespace.ts';
import { builtinText, checkCharacters, referenceAt } from '../syntax.ts';
import type { Dtd, Expansion } from './dtd.ts';

function undeclared(name: string, offset?: number): never {
  malformed(
    `The entity &${name}; is not declared. Without a declaration XML knows only &amp; &lt; &gt; &quot; and ` +
      '&apos;, and not the entities of HTML: use a character reference, or supply it in the option "entities".',
    offset,
  );
}

/** The replacement text of a general entity (XML 1.0, 4.5), or `undefined` if it was not read. */
export function replacementText(dtd: Dtd, name: string, isInAttribute: boolean): string | undefined {
  const entity = dtd.entities.get(name);
  if (entity) {
    if (entity.isUnparsed) malformed(`The entity &${name}; is unparsed data, and cannot be referred to.`);
    if (dtd.isStandalone && !entity.isInInternalSubset) {
      malformed(`The document says standalone="yes", but the entity &${name}; is declared outside it.`);
    }
    if (entity.external) {
      if (isInAttribute) malformed(`The external entity &${name}; cannot be used in an attribute value.`);
      entity.text ??= dtd.load(entity.external);
    }
    if (entity.text !== undefined) return entity.text;
  }
  const supplied = tableEntry(dtd.options.entities, name);
  if (supplied !== undefined) {
    if (typeof supplied !== 'string')
      malformed(`The text supplied for the entity &${name}; is not a string.`);
    checkCharacters(supplied);
    return supplied.replace(/[&<>]/g, characterReference);
  }
  if (!entity && (dtd.isStandalone || !dtd.hasExternalMarkup)) undeclared(name);
  return undefined;
}

/** Replaces the references in text that has no markup and whose white space is already normalized. */
export function expandReferences(
  text: string,
  dtd: Dtd | undefined,
  isInAttribute: boolean,
  isCharged: boolean,
): Expansion {
  let expanded = '';
  // Joined now and then, since a chain of concatenations takes many times the size of its text.
  const parts: string[] = [];
  let unread: string | undefined;
  let done = 0;
  for (let start = text.indexOf('&'); start >= 0; start = text.indexOf('&', done)) {
    const name = referenceAt(text, start);
    let part = builtinText(name);
    if (part === undefined) {
      const expansion = expandEntity(dtd!, name, isInAttribute);
      if (isCharged) dtd!.spend(expansion.text.length);
      part = expansion.text;
      unread ??= expansion.unread;
    }
    if (parts.push(text.slice(done, start), part) > 4000) expanded += parts.splice(0).join('');
    done = start + name.length + 2;
  }
  return { text: expanded + parts.join('') + text.slice(done), unread };
}

/** Each entity is expanded once, so a bomb costs no more than the length that it is refused at. */
function expandEntity(dtd: Dtd, name: string, isInAttribute: boolean): Expansion {
  const expansions = isInAttribute ? dtd.attributeExpansions : dtd.contentExpansions;
  let expansion = expansions.get(name);
  if (expansion) return expansion;
  const text = replacementText(dtd, name, isInAttribute);
  if (text === undefined) {
    expansion = { text: '', unread: name };
  } else {
    if (text.includes('<')) malformed(`The entity &${name}; contains "<", which cannot stand here.`);
    if (!isInAttribute && text.includes(']]>')) malformed(`The entity &${name}; contains "]]>".`);
    dtd.enter(`&${name};`);
    expansion = expandReferences(isInAttribute ? replaceWhitespace(text) : text, dtd, isInAttribute, true);
    dtd.leave();
  }
  expansions.set(name, expansion);
  return expansion;
}

/** Checks the reference at an ampersand of the document. Returns whether it needs the DTD. */
export function checkReference(
  text: string,
  start: number,
  dtd: Dtd | undefined,
  isInAttribute: boolean,
): boolean {
  if (
    text.startsWith('amp;', start + 1) ||
    text.startsWith('lt;', start + 1) ||
    text.startsWith('gt;', start + 1)
  ) {
    return false;
  }
  const name = referenceAt(text, start);
  if (builtinText(name) !== undefined) return false;
  if (!dtd) undeclared(name, start);
  dtd.spend(reportingAt(start, () => expandEntity(dtd, name, isInAttribute)).text.length, start);
  return true;
}

/** The spaces of an attribute whose declared type is not CDATA (XML 1.0, 3.3.3). */
export function normalizeTokens(value: string): string {
  return value.replace(/ +/g, ' ').replace(/^ | $/g, '');
}

/** The value of an attribute from the text between its quotes. */
export function attributeValueOf(literal: string, dtd: Dtd | undefined, isTokenized: boolean): Expansion {
  const value = expandReferences(
    replaceEach(literal, /\r\n?|[\t\n]/g, () => ' '),
    dtd,
    true,
    false,
  );
  return isTokenized ? { text: normalizeTokens(value.text), unread: value.unread } : value;
}
