import { type Encoding, strictDecoder } from './encoding.ts';

function unicodeEncoding(name: string, encode: Encoding['encode']): Encoding {
  return {
    name,
    isUnicode: true,
    roundTrips: true,
    decode: strictDecoder(name),
    canEncode: () => true,
    encode,
  };
}

function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let index = 0; index < text.length; index++) {
    view.setUint16(index * 2, text.charCodeAt(index), isLittleEndian);
  }
  return new Uint8Array(view.buffer);
}

export const utf8 = /* @__PURE__ */ unicodeEncoding('utf-8', (text) => new TextEncoder().encode(text));
export const utf16le = /* @__PURE__ */ unicodeEncoding('utf-16le', (text) => encodeUtf16(text, true));
export const utf16be = /* @__PURE__ */ unicodeEncoding('utf-16be', (text) => encodeUtf16(text, false));
