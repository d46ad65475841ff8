// These follow `firstChild` and `nextSibling`, which are plain fields in slimdom.

export function child(parent, name) {
  let node = parent.firstChild;
  while (node !== null && node.localName !== name) node = node.nextSibling;
  return node;
}

export function children(parent, name) {
  const found = [];
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    if (node.localName === name) found.push(node);
  }
  return found;
}

export function descendants(parent, name, found = []) {
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType !== 1) continue;
    if (node.localName === name) found.push(node);
    descendants(node, name, found);
  }
  return found;
}

/** The `record` elements in a section of the auction site. */
export function records(document, section, record) {
  return children(child(document.documentElement, section), record);
}
