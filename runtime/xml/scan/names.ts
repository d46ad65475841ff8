import { xmlNamespace, xmlnsNamespace } from '../../base/dom.ts';
import { malformed } from '../../base/malformed.ts';
import { splitLexicalQName } from '../../base/names.ts';
import { nameAt } from '../syntax.ts';
import type { Name } from './source-index.ts';

/** A qualified name that has been checked, and what it last resolved to. */
export interface Spelling {
  readonly text: string;
  /** The code units of `text`, which are quicker to read from here. */
  readonly units: Uint16Array;
  readonly prefix: string | null;
  readonly local: string;
  /** The prefix that an attribute of this name declares; `''` for `xmlns`. */
  readonly declares: string | undefined;
  elementScope: number;
  elementName: number;
  attributeScope: number;
  attributeName: number;
  /** The start tag in which it last named an attribute. */
  tag: number;
}

const cacheSize = 2048;
const longestCachedName = 64;

/**
 * Recent names of any document by their hash, so that a known name is neither sliced nor checked, and a small
 * message need not build a table. A collision only costs a lookup in the document's own map.
 */
let recent: (Spelling | undefined)[] | undefined;

/** For each position in `recent`, that of the name that was last read after it. */
const successors = /* @__PURE__ */ new Uint16Array(cacheSize);

/** Numbers each state of the namespace bindings and each start tag, across documents as `recent` is. */
let lastSerial = 0;

export function nextSerial(): number {
  return ++lastSerial;
}

/** V8 keeps one copy of each property key, and that copy does not hold on to the document. */
export function internalize(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0];
}

/** 1 for the ASCII characters of names. */
const asciiNameCharacters = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[-.:\w]/.test(String.fromCharCode(code))),
);

/** The code units of the name being read: a second look at the string would cost a tenth of the scan. */
const lastRead = /* @__PURE__ */ new Uint16Array(longestCachedName);

function isLastRead(units: Uint16Array): boolean {
  for (let index = 0; index < units.length; index++) if (units[index] !== lastRead[index]) return false;
  return true;
}

/** Reads the names of one document, and resolves them by the namespaces in scope. */
export class NameTable {
  private readonly names: Name[];
  private readonly recent = (recent ??= new Array<Spelling | undefined>(cacheSize).fill(undefined));
  private readonly spellings = new Map<string, Spelling>();
  private readonly bindings = new Map<string, string | null>();
  /** The bindings that open elements have hidden. */
  private readonly hidden: { record: number; prefix: string; uri: string | null }[] = [];
  private scope = nextSerial();
  /** The position in `recent` of the last name. */
  private last = 0;
  /** The innermost open element that declares a namespace, or -1. */
  declaringRecord = -1;

  constructor(names: Name[]) {
    this.names = names;
  }

  /** `what` is the name's role, for errors. */
  read(text: string, start: number, what: string): Spelling {
    // Records are alike, so most names follow the one that they followed before.
    const position = successors[this.last];
    const guess = this.recent[position];
    if (
      guess === undefined ||
      !isSpelledAt(guess.units, text, start) ||
      asciiNameCharacters[text.charCodeAt(start + guess.units.length)] !== 0
    )
      return this.lookUp(text, start, what);
    this.last = position;
    return guess;
  }

  private lookUp(text: string, start: number, what: string): Spelling {
    let hash = 0;
    let end = start;
    for (; end < text.length; end++) {
      const unit = text.charCodeAt(end);
      if (unit < 0x80 && asciiNameCharacters[unit] === 0) break;
      hash = (Math.imul(hash, 33) + unit) | 0;
      lastRead[(end - start) & (longestCachedName - 1)] = unit;
    }
    const position = (hash ^ (hash >>> 11)) & (cacheSize - 1);
    const cached = this.recent[position];
    this.last = successors[this.last] = position;
    if (cached !== undefined && cached.units.length === end - start && isLastRead(cached.units)) {
      return cached;
    }
    const spelling =
      this.spellings.get(text.slice(start, end)) ?? this.spell(nameAt(text, start, what), start);
    // Two objects for one name would hide a duplicate attribute, so what is evicted stays in the map.
    if (cached !== undefined) this.spellings.set(cached.text, cached);
    if (end - start <= longestCachedName) this.recent[position] = spelling;
    return spelling;
  }

  private spell(name: string, offset: number): Spelling {
    const parts = splitLexicalQName(name) ?? malformed(`The name "${name}" has a misplaced colon.`, offset);
    const text = internalize(name);
    const prefix = parts[0] === '' ? null : internalize(parts[0]);
    const local = prefix === null ? text : internalize(parts[1]);
    const spelling: Spelling = {
      text,
      units: Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)),
      prefix,
      local,
      declares: text === 'xmlns' ? '' : prefix === 'xmlns' ? local : undefined,
      elementScope: 0,
      elementName: 0,
      attributeScope: 0,
      attributeName: 0,
      tag: 0,
    };
    this.spellings.set(text, spelling);
    return spelling;
  }

  /** Namespaces in XML 1.0, section 3. */
  declare(record: number, prefix: string, uri: string, offset: number): void {
    if (prefix === 'xmlns' || uri === xmlnsNamespace) {
      malformed('The prefix "xmlns" and its namespace cannot be declared.', offset);
    }
    if ((prefix === 'xml') !== (uri === xmlNamespace)) {
      malformed(`The prefix "xml" and the namespace ${xmlNamespace} belong only to each other.`, offset);
    }
    if (prefix !== '' && uri === '') malformed(`XML 1.0 cannot undeclare the prefix "${prefix}".`, offset);
    const previous = this.bindings.get(prefix) ?? null;
    if ((previous ?? '') === uri) return;
    this.hidden.push({ record, prefix, uri: previous });
    this.bindings.set(prefix, uri === '' ? null : internalize(uri));
    this.declaringRecord = record;
    this.scope = nextSerial();
  }

  /** Ends the scope of the declarations of `declaringRecord`. */
  closeScope(): void {
    const { hidden } = this;
    while (hidden.at(-1)?.record === this.declaringRecord) {
      const { prefix, uri } = hidden.pop()!;
      this.bindings.set(prefix, uri);
    }
    this.declaringRecord = hidden.at(-1)?.record ?? -1;
    this.scope = nextSerial();
  }

  /** The position in `names` of an element's name. */
  elementName(spelling: Spelling, offset: number): number {
    if (spelling.elementScope !== this.scope) {
      const namespace =
        spelling.prefix === null ? (this.bindings.get('') ?? null) : this.resolve(spelling, offset);
      spelling.elementName = this.positionOf(spelling, namespace, spelling.elementName);
      spelling.elementScope = this.scope;
    }
    return spelling.elementName;
  }

  attributeName(spelling: Spelling, offset: number): number {
    if (spelling.attributeScope !== this.scope) {
      let namespace: string | null = null;
      if (spelling.declares !== undefined) namespace = xmlnsNamespace;
      else if (spelling.prefix !== null) namespace = this.resolve(spelling, offset);
      spelling.attributeName = this.positionOf(spelling, namespace, spelling.attributeName);
      spelling.attributeScope = this.scope;
    }
    return spelling.attributeName;
  }

  private resolve({ prefix, text }: Spelling, offset: number): string {
    if (prefix === 'xml') return xmlNamespace;
    return this.bindings.get(prefix!) ?? malformed(`The prefix of "${text}" is not declared.`, offset);
  }

  /** A name that goes back and forth between namespaces gets several positions, which does no harm. */
  private positionOf({ text, prefix, local }: Spelling, namespace: string | null, last: number): number {
    const { names } = this;
    if (last < names.length && names[last].text === text && names[last].namespace === namespace) return last;
    return names.push({ text, prefix, local, namespace }) - 1;
  }
}

export function isSpelledAt(units: Uint16Array, text: string, start: number): boolean {
  for (let index = 0; index < units.length; index++) {
    if (units[index] !== text.charCodeAt(start + index)) return false;
  }
  return true;
}
