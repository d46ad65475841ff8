import { characterReference, codePointName } from '../base/characters.ts';
import { fail } from '../base/error.ts';
import { requireWritable } from '../base/names.ts';
import type { SerializationParameters } from '../context/options.ts';
import { repertoireOf } from './output-encoding.ts';

const beyondAscii = /[^\0-\x7f]/gu;

/** The only numeric form that the HTML method allows (Serialization 7.4.2). */
function decimalReference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Character maps, Unicode normalization and the limits of the encoding (Serialization 4, phase 3). */
export class CharacterExpansion {
  readonly encoding: string;
  /** `undefined` where the encoding has all of Unicode. */
  private readonly canEncode: ((character: string) => boolean) | undefined;
  private readonly form: string;
  private readonly map: ReadonlyMap<string, string>;
  /** Splits text so that the mapped characters are the odd parts. */
  private readonly mapped: RegExp | undefined;
  /** Stands for a character that the encoding lacks. */
  private readonly reference: (character: string) => string;

  constructor(parameters: SerializationParameters) {
    this.reference = parameters.method === 'html' ? decimalReference : characterReference;
    this.encoding = parameters.encoding ?? 'UTF-8';
    this.canEncode = repertoireOf(this.encoding);
    this.form = parameters['normalization-form'] ?? 'none';
    if (!/^(NFK?[CD]|fully-normalized|none)$/.test(this.form)) {
      fail('SESU0011', `The normalization form "${this.form}" is not supported.`);
    }
    this.map = new Map(Object.entries(parameters['use-character-maps'] ?? {}));
    const escapes = Array.from(this.map.keys(), (key) => `\\u{${key.codePointAt(0)!.toString(16)}}`);
    this.mapped = escapes.length > 0 ? new RegExp(`([${escapes.join('')}])`, 'u') : undefined;
  }

  /** Maps characters, and normalizes and escapes the rest. */
  expand(text: string, escape: (text: string) => string): string {
    this.requireNoLeadingMark(text);
    if (!this.mapped) return escape(this.normalize(text));
    return text
      .split(this.mapped)
      .map((part, index) => (index % 2 ? this.map.get(part)! : escape(this.normalize(part))))
      .join('');
  }

  /** Replaces each character that the encoding lacks. */
  encodable(text: string, replace: (character: string) => string = this.reference): string {
    const { canEncode } = this;
    return canEncode ? text.replace(beyondAscii, (each) => (canEncode(each) ? each : replace(each))) : text;
  }

  /** Returns finished output unless it has a character that the encoding lacks. */
  requireEncodable(output: string): string {
    return this.encodable(output, (character) =>
      fail(
        'SERE0008',
        `${this.encoding} lacks the character ${codePointName(character)}, and no reference can stand in its place.`,
      ),
    );
  }

  /** Serialization 5.1.5. A section ends around whatever only a reference can carry through a parser. */
  cdataSections(text: string): string {
    this.requireNoLeadingMark(text);
    const outside = (character: string): string => `]]>${characterReference(character)}<![CDATA[`;
    const pieces = requireWritable(this.normalize(text))
      .split(/(?<=\]\])(?=>)/)
      .map((piece) => this.encodable(piece.replace(/[\r\x7f-\x9f\u2028]/g, outside), outside));
    return `<![CDATA[${pieces.join(']]><![CDATA[')}]]>`.replace(/(?<=^|\]\]>&#x\w+;)<!\[CDATA\[\]\]>/g, '');
  }

  private normalize(text: string): string {
    const { form } = this;
    return form === 'none' ? text : text.normalize(form === 'fully-normalized' ? 'NFC' : form);
  }

  private requireNoLeadingMark(text: string): void {
    if (this.form === 'fully-normalized' && /^\p{M}/u.test(text)) {
      fail(
        'SERE0012',
        `Fully normalized text cannot start with the combining character ${codePointName(text)}.`,
      );
    }
  }
}
