import { child, children } from './navigation.js';

export function forwardOrder(document) {
  const message = document.documentElement.cloneNode(true);

  const header = child(message, 'Header');
  header.removeChild(child(header, 'Credentials'));
  const hop = document.createElementNS('urn:example:orders', 'Hop');
  hop.textContent = 'gateway';
  child(header, 'Route').appendChild(hop);

  const order = child(child(message, 'Body'), 'Order');
  const card = child(child(order, 'Customer'), 'Card');
  card.textContent = `**** ${card.textContent.slice(15)}`;
  let total = 0;
  for (const line of children(order, 'Line')) {
    const quantity = Number(child(line, 'Quantity').textContent);
    total += quantity * Number(child(line, 'Cents').textContent);
    if (quantity === 0) order.removeChild(line);
  }
  order.setAttribute('status', 'checked');
  order.setAttribute('cents', String(total));
  return message;
}
