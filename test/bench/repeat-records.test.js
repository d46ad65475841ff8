import { expect } from 'chai';
import { repeatRecords } from './repeat-records.js';

describe('enlarging the auction document', () => {
  it('repeats the records of each section, with ids and references of their own', () => {
    const site = (people, auctions) =>
      `<site><people>${people}</people><closed_auctions>${auctions}</closed_auctions></site>`;
    const person = (id) => `<person id="${id}">person7</person>`;
    const sale = (id) => `<buyer person="${id}"/>`;
    const ids = ['person7', 'person7-1', 'person7-2'];
    expect(repeatRecords(site(person('person7'), sale('person7')), 3)).to.equal(
      site(ids.map(person).join(''), ids.map(sale).join('')),
    );
  });
});
