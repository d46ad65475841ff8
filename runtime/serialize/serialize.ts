import type { SerializationParameters } from '../context/options.ts';
import { stringValue } from '../xdm/accessors.ts';
import type { Sequence } from '../xdm/item.ts';
import { serializeAdaptive } from './adaptive-method.ts';
import { CharacterExpansion } from './character-expansion.ts';
import { HtmlMethod } from './html-method.ts';
import { serializeJson } from './json-method.ts';
import { normalizeSequence, type ResultChild } from './normalize.ts';
import { PlainWriter } from './plain-writer.ts';
import { XhtmlMethod } from './xhtml-method.ts';
import { isElementChild, XmlMethod } from './xml-method.ts';

/** Serialization 3.1 up to the encoding phase, with parameters whose values are known to be valid. */
export function serializeSequence(sequence: Sequence, parameters: SerializationParameters = {}): string {
  if (parameters.method === 'json') return serializeJson(sequence, parameters);
  if (parameters.method === 'adaptive') return serializeAdaptive(sequence, parameters);
  return serializeTree(sequence, parameters);
}

/** The output methods that write the result tree of sequence normalization. */
export function serializeTree(sequence: Sequence, parameters: SerializationParameters): string {
  const children = normalizeSequence(sequence, parameters['item-separator']);
  switch (parameters.method) {
    case 'text':
      return serializeText(children, parameters);
    case 'html':
      return new HtmlMethod(parameters).serialize(children);
    case 'xhtml':
      return new XhtmlMethod(parameters).serialize(children);
    default:
      return asksForFormatting(parameters)
        ? new XmlMethod(parameters).serialize(children)
        : serializePlain(children);
  }
}

/** Whether the XML method needs more than `PlainWriter` does. */
function asksForFormatting(parameters: SerializationParameters): boolean {
  return Object.entries(parameters).some(([name, value]) =>
    name === 'omit-xml-declaration' ? value === false : !/^(method|item-separator|html-version)$/.test(name),
  );
}

function serializePlain(children: readonly ResultChild[]): string {
  const writer = new PlainWriter();
  for (const child of children) {
    if (typeof child === 'string') writer.text(child);
    else writer.node(child);
  }
  return writer.output.toString();
}

/** Serialization 8. */
function serializeText(children: readonly ResultChild[], parameters: SerializationParameters): string {
  const characters = new CharacterExpansion(parameters);
  const texts = children.map((child) =>
    typeof child === 'string' ? child : isElementChild(child) ? stringValue(child) : '',
  );
  return characters.requireEncodable(characters.expand(texts.join(''), String));
}
