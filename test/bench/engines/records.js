import { readFileSync } from 'node:fs';

const list = (value) => (value === undefined ? [] : Array.isArray(value) ? value : [value]);

function personOf({ id, name, emailaddress, phone, address, profile, watches }) {
  const person = { id, name, email: emailaddress };
  if (phone !== undefined) person.phone = phone;
  if (address) {
    const { street, city, country, zipcode } = address;
    person.address = { street, city, country, zipcode };
  }
  if (profile?.income !== undefined) person.income = Number(profile.income);
  person.interests = list(profile?.interest).map(({ category }) => category);
  person.watches = list(watches?.watch).map((watch) => watch.open_auction);
  return person;
}

function itemOf({ id, name, location, quantity, payment, shipping, incategory }, region) {
  const categories = list(incategory).map(({ category }) => category);
  return { id, name, region, location, quantity: Number(quantity), payment, shipping, categories };
}

/** Each makes a function from the text of the auction to its people and items. */
const readers = {
  async xqup(optimize) {
    const [{ compile }, { loadXml }, { importGenerated }] = await Promise.all(
      ['xqup', 'xqup/runtime', './xqup.js'].map((specifier) => import(specifier)),
    );
    const { code } = compile(readFileSync(new URL('../auction-records.xq', import.meta.url)), { optimize });
    const { default: read } = await importGenerated(code);
    return (xml) => read(loadXml(xml));
  },

  /** It is spared guessing at numbers and trimming, and does not check that the text is well-formed. */
  async 'fast-xml-parser'() {
    const { XMLParser } = await import('fast-xml-parser');
    const parser = new XMLParser({
      ignoreAttributes: false,
      attributeNamePrefix: '',
      parseTagValue: false,
      trimValues: false,
    });
    return (xml) => {
      const { people, regions } = parser.parse(xml).site;
      return {
        people: list(people.person).map(personOf),
        items: Object.entries(regions).flatMap(([region, { item }]) =>
          list(item).map((each) => itemOf(each, region)),
        ),
      };
    };
  },
};

export async function load({ engine, document, optimize }) {
  return {
    input: () => readFileSync(document, 'utf8'),
    run: await readers[engine](optimize),
    write: JSON.stringify,
  };
}
