import type { SerializationParameters } from '../context/options.ts';
import { stringValue } from '../xdm/accessors.ts';
import type { Sequence } from '../xdm/item.ts';
import { serializeAdaptive } from './adaptive-method.ts';
import { CharacterExpansion } from './character-expansion.ts';
import { HtmlMethod } from './html-method.ts';
import { serializeJson } from './json-method.ts';
import { isElementChild, normalizeSequence, type ResultChild } from './normalize.ts';
import { XhtmlMethod } from './xhtml-method.ts';
import { XmlMethod } from './xml-method.ts';
import { XmlWriter } from './xml-writer.ts';

/** Serialization 3.1 up to the encoding phase, with parameters whose values are known to be valid. */
export function serializeSequence(sequence: Sequence, parameters: SerializationParameters = {}): string {
  if (parameters.method === 'json') return serializeJson(sequence, parameters, serializeTree);
  if (parameters.method === 'adaptive') return serializeAdaptive(sequence, parameters);
  return serializeTree(sequence, parameters);
}

/** The output methods that write the result tree of sequence normalization. */
function serializeTree(sequence: Sequence, parameters: SerializationParameters): string {
  const children = normalizeSequence(sequence, parameters['item-separator']);
  switch (parameters.method) {
    case 'text':
      return serializeText(children, parameters);
    case 'html':
      return new HtmlMethod(parameters).serialize(children);
    case 'xhtml':
      return new XhtmlMethod(parameters).serialize(children);
    default:
      return (asksForFormatting(parameters) ? new XmlMethod(parameters) : new XmlWriter()).serialize(
        children,
      );
  }
}

/** Whether the XML method needs more than `XmlWriter` does. */
function asksForFormatting(parameters: SerializationParameters): boolean {
  return Object.entries(parameters).some(([name, value]) =>
    name === 'omit-xml-declaration' ? value === false : !/^(method|item-separator|html-version)$/.test(name),
  );
}

/** Serialization 8. */
function serializeText(children: readonly ResultChild[], parameters: SerializationParameters): string {
  const characters = new CharacterExpansion(parameters);
  const texts = children.map((child) =>
    typeof child === 'string' ? child : isElementChild(child) ? stringValue(child) : '',
  );
  return characters.requireEncodable(characters.expand(texts.join(''), String));
}
