import { child, children, descendants, records } from './navigation.js';

export function deleteSubtrees(document) {
  for (const mail of descendants(document, 'mail')) mail.parentNode.removeChild(mail);
}

export function insertMany(document) {
  for (const person of records(document, 'people', 'person')) {
    const seen = document.createElement('seen');
    seen.setAttribute('on', '2026-01-01');
    person.appendChild(seen);
  }
}

export function join(document) {
  const purchases = new Map();
  for (const auction of records(document, 'closed_auctions', 'closed_auction')) {
    const buyer = child(auction, 'buyer').getAttribute('person');
    purchases.set(buyer, (purchases.get(buyer) ?? 0) + 1);
  }
  for (const person of records(document, 'people', 'person')) {
    const count = purchases.get(person.getAttribute('id'));
    if (count !== undefined) person.setAttribute('bought', String(count));
  }
}

/** Looks at every person, as the query must: nothing tells it that ids are unique. */
export function oneValue(document) {
  for (const person of records(document, 'people', 'person')) {
    if (person.getAttribute('id') === 'person0') child(person, 'name').textContent = 'Redacted';
  }
}

export function raisePrices(document) {
  for (const auction of records(document, 'open_auctions', 'open_auction')) {
    const price = child(auction, 'current');
    price.textContent = String(Math.floor(Number(price.textContent)) + 5);
  }
}

export function renameMany(document) {
  for (const keyword of descendants(document, 'keyword')) {
    const renamed = document.createElement('kw');
    for (const { name, value } of keyword.attributes) renamed.setAttribute(name, value);
    while (keyword.firstChild !== null) renamed.appendChild(keyword.firstChild);
    keyword.parentNode.replaceChild(renamed, keyword);
  }
}

export function replaceNodes(document) {
  for (const item of descendants(document, 'item')) {
    for (const location of children(item, 'location')) {
      const place = document.createElement('place');
      place.setAttribute('country', location.textContent);
      item.replaceChild(place, location);
    }
  }
}

export function closeBidding(document) {
  for (const auction of records(document, 'open_auctions', 'open_auction')) {
    const outbid = children(auction, 'bidder').slice(0, -1);
    if (outbid.length < 2) continue;
    for (const bidder of outbid) auction.removeChild(bidder);
    const summary = document.createElement('outbid');
    summary.setAttribute('count', String(outbid.length));
    auction.insertBefore(summary, child(auction, 'initial').nextSibling);
    child(auction, 'type').textContent = 'Closing';
  }
}
