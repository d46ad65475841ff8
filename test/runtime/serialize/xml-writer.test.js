import { expect } from 'chai';
import { parseXml, serialize } from '../../../runtime/index.ts';

describe('the serializer, on the text nodes of a DOM', () => {
  function elementWith(...pieces) {
    const element = parseXml('<a/>').documentElement;
    element.append(...pieces);
    return element;
  }

  for (const parameters of [{}, { indent: true }]) {
    it(`writes a run as one text, with the parameters ${JSON.stringify(parameters)}`, () => {
      expect(serialize(elementWith('', ''), parameters)).to.equal('<a/>');
      expect(serialize(elementWith('<\ud83d', '\ude00'), parameters)).to.equal('<a>&lt;😀</a>');
    });
  }
});
