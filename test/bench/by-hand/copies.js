// Creating nodes is the cost, so these build the changed copy in one pass and never copy what they would delete.

import { child, children, records } from './navigation.js';

/** A copy of `element` with `copyChild(node)` for each child element, or nothing where that is null. */
function rebuild(element, copyChild, copy = element.cloneNode(false)) {
  for (let node = element.firstChild; node !== null; node = node.nextSibling) {
    const copied = node.nodeType === 1 ? copyChild(node) : node.cloneNode(false);
    if (copied !== null) copy.appendChild(copied);
  }
  return copy;
}

const whole = (element) => rebuild(element, whole);

/** An empty element with the attributes of `element`. */
function renamed(element, name) {
  const copy = element.ownerDocument.createElement(name);
  for (const attribute of element.attributes) copy.setAttribute(attribute.name, attribute.value);
  return copy;
}

export function chained(document) {
  const copyPart = (element) => {
    if (element.localName === 'annotation') return null;
    if (element.localName === 'bidder') return rebuild(element, copyPart, renamed(element, 'bid'));
    return rebuild(element, copyPart);
  };
  const auctions = rebuild(child(document.documentElement, 'open_auctions'), copyPart);
  for (const auction of children(auctions, 'open_auction')) {
    auction.setAttribute('bids', String(children(auction, 'bid').length));
  }
  return auctions;
}

export function manySmall(document) {
  const copyDetail = (element) => (element.localName === 'creditcard' ? null : whole(element));
  const members = document.createElement('members');
  for (const person of records(document, 'people', 'person')) {
    members.appendChild(rebuild(person, copyDetail, renamed(person, 'member')));
  }
  return members;
}

export function mostlyDeleted(document) {
  const copyPart = (element) =>
    element.localName === 'description' || element.localName === 'mailbox'
      ? null
      : rebuild(element, copyPart);
  return rebuild(child(document.documentElement, 'regions'), copyPart);
}

export function wholeDocument(document) {
  const secrets = new Set(['creditcard', 'emailaddress', 'phone']);
  const copyDetail = (element) => (secrets.has(element.localName) ? null : whole(element));
  const copyPerson = (person) => rebuild(person, copyDetail);
  return rebuild(document.documentElement, (section) =>
    section.localName === 'people' ? rebuild(section, copyPerson) : whole(section),
  );
}

export function anonymousPeople(document) {
  let position = 0;
  const copyDetail = (element) => {
    if (element.localName === 'address' || element.localName === 'watches') return null;
    if (element.localName !== 'name') return whole(element);
    const name = element.cloneNode(false);
    name.textContent = `Person ${position}`;
    return name;
  };
  return rebuild(child(document.documentElement, 'people'), (person) => {
    position++;
    return rebuild(person, copyDetail, document.createElement('person'));
  });
}
