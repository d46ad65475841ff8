import { expect } from 'chai';
import { callContext } from '../../../runtime/entry/call.ts';
import { fnCollection, fnUriCollection } from '../../../runtime/functions/resources/collections.ts';
import { fnDoc, fnDocAvailable } from '../../../runtime/functions/resources/documents.ts';
import {
  fnAvailableEnvironmentVariables,
  fnEnvironmentVariable,
} from '../../../runtime/functions/resources/environment.ts';
import { fnParseXml, fnParseXmlFragment } from '../../../runtime/functions/resources/parse-xml.ts';
import {
  fnJsonDoc,
  fnUnparsedText,
  fnUnparsedTextAvailable,
  fnUnparsedTextLines,
} from '../../../runtime/functions/resources/texts.ts';
import { fnSerialize } from '../../../runtime/functions/serialize.ts';
import { parseXml, typedValue, XQueryError } from '../../../runtime/index.ts';
import { baseUriOf, documentUriOf } from '../../../runtime/nodes/base-uri.ts';

const base = 'file:///data/q.xq';
const given = (options, item = null) => callContext(item, {}, options);
const refuses = (run, pattern) => expect(run).to.throw(XQueryError, pattern);

describe('fn:doc', () => {
  it('asks once for each resolved URI, whatever the outcome', () => {
    const asked = [];
    const context = given({
      documents: (uri) => (asked.push(uri), uri.endsWith('a.xml') ? Buffer.from('<a/>') : null),
    });
    const document = fnDoc(context, base, 'a.xml');
    expect(fnDoc(context, base, '../data/a.xml')).to.equal(document);
    expect(documentUriOf(document)).to.equal('file:///data/a.xml');
    expect(fnDocAvailable(context, base, 'b.xml')).to.equal(false);
    refuses(() => fnDoc(context, base, 'b.xml'), 'FODC0002');
    expect(asked).to.eql(['file:///data/a.xml', 'file:///data/b.xml']);
  });

  it('finds a table entry under the URI as it is written', () => {
    const document = parseXml('<a/>');
    expect(fnDoc(given({ documents: { 'a.xml': document } }), base, 'a.xml')).to.equal(document);
    expect(fnDocAvailable(given({ documents: {} }), null, 'constructor')).to.equal(false);
  });

  it('gives the context document for its URI', () => {
    const document = parseXml('<a/>', { baseUri: 'urn:a' });
    expect(fnDoc(given({}, document.firstChild), null, 'urn:a')).to.equal(document);
  });

  it('says why a document is not available', () => {
    const from = (documents) => () => fnDoc(given({ documents }), base, 'a.xml');
    refuses(from(undefined), /FODC0002.*passed no options.documents/);
    refuses(
      from(() => '<a>\n<b></a>'),
      /FODC0002.*a.xml" at line 2/,
    );
    refuses(
      from(() => 1),
      /FODC0002.*number/,
    );
    refuses(
      from(async () => '<a/>'),
      /FODC0002.*promise/,
    );
    refuses(
      from(() => expect.fail('denied')),
      /FODC0002.*denied/,
    );
    refuses(() => fnDoc(given({}), base, ':/'), 'FODC0005');
  });
});

describe('fn:collection', () => {
  const options = {
    documents: { 'file:///data/a.xml': '<a/>' },
    collections: {
      '': [{ uri: 'a.xml' }, '<b/>', parseXml('<c/>', { baseUri: 'urn:c' }), 1, typedValue('xs:string', 's')],
      text: 'x',
    },
  };

  it('gives documents and other items, the same each time', () => {
    const context = given(options);
    const items = fnCollection(context, base);
    expect(fnSerialize(items)).to.equal('<a/><b/><c/>1 s');
    expect(fnCollection(context, base, null)).to.have.ordered.members(items);
    expect(items[0]).to.equal(fnDoc(context, base, 'a.xml'));
  });

  it('lists the URIs without reading the documents', () => {
    expect(fnUriCollection(given({ ...options, documents: undefined }), base)).to.eql([
      'file:///data/a.xml',
      'urn:c',
    ]);
  });

  it('refuses what is not a collection', () => {
    refuses(() => fnCollection(given(options), base, 'other'), 'FODC0002');
    refuses(() => fnCollection(given(options), base, 'text'), 'FODC0002');
    refuses(() => fnCollection(given(options), base, '%gg'), 'FODC0004');
  });
});

describe('fn:unparsed-text', () => {
  const read = (source, encoding) => fnUnparsedText(given({ texts: () => source }), base, 't', encoding);
  const latin = Uint8Array.of(0xe9);

  it('takes the encoding from the mark, the caller, the query or the text, in that order', () => {
    expect(read({ bytes: Buffer.from('\ufeffé'), encoding: 'iso-8859-1' })).to.equal('é');
    expect(read({ bytes: latin, encoding: 'iso-8859-1' }, 'utf-8')).to.equal('é');
    expect(read(latin, 'iso-8859-1')).to.equal('é');
    expect(read(Buffer.from('<?xml version="1.0" encoding="iso-8859-1"?>é', 'latin1'))).to.match(/>é$/);
    expect(read(Buffer.from('ab', 'utf16le'))).to.equal('ab');
    expect(read('\ufeffa')).to.equal('a');
  });

  it('has a code for each failure', () => {
    refuses(() => read(undefined), 'FOUT1170');
    refuses(() => read(1), 'FOUT1170');
    refuses(() => fnUnparsedText(given({ texts: () => '' }), base, 't#f'), 'FOUT1170');
    refuses(() => read('a', '123'), 'FOUT1190');
    refuses(() => read('\0'), 'FOUT1190');
    refuses(() => read(latin, 'utf-8'), 'FOUT1190');
    refuses(() => read(latin), 'FOUT1200');
    expect(fnUnparsedTextAvailable(given({ texts: { t: latin } }), base, 't')).to.equal(false);
  });

  it('splits lines at any line end, and drops only the last', () => {
    expect(fnUnparsedTextLines(given({ texts: { t: 'a\r\nb\r\rc\n\n' } }), base, 't')).to.eql([
      'a',
      'b',
      '',
      'c',
      '',
    ]);
    expect(fnUnparsedTextLines(given({}), base, null)).to.eql([]);
  });

  it('lets fn:json-doc read characters that XML forbids', () => {
    expect(fnJsonDoc(given({ texts: { t: '"a\uffff"' } }), base, 't')).to.equal('a\ufffd');
  });
});

describe('the environment', () => {
  it('is empty unless the caller passes one', () => {
    expect(fnAvailableEnvironmentVariables(given({}))).to.eql([]);
    const context = given({ environment: { A: '', B: undefined } });
    expect(fnAvailableEnvironmentVariables(context)).to.eql(['A']);
    expect(['A', 'B', 'toString'].map((name) => fnEnvironmentVariable(context, name))).to.eql([
      '',
      null,
      null,
    ]);
  });
});

describe('fn:parse-xml', () => {
  it('gives a base URI but no document URI', () => {
    const document = fnParseXml(given({}), base, '<a/>');
    expect([baseUriOf(document), documentUriOf(document)]).to.eql([base, null]);
  });

  it('reads a DTD only through the caller', () => {
    const loadDtd = (systemId, publicId, baseUri) => `<!ENTITY e "${systemId} ${baseUri}">`;
    const xml = '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';
    expect(fnSerialize([fnParseXml(given({ loadDtd }), base, xml)])).to.equal(`<a>a.dtd ${base}</a>`);
    refuses(() => fnParseXml(given({}), base, xml), 'FODC0006');
  });

  it('takes text and several elements as a fragment only', () => {
    expect(fnSerialize([fnParseXmlFragment(given({}), null, 't<a/><b/>')])).to.equal('t<a/><b/>');
    refuses(() => fnParseXml(given({}), null, '<a/><b/>'), 'FODC0006');
  });
});
