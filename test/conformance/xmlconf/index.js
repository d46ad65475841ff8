import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { writeSourceBytes } from '../../../runtime/write/document.ts';
import { canonicalForm, withoutDtd } from './canonical.js';
import { casesUnder } from './catalogs.js';

function reasonToSkip({ TYPE, VERSION = '1.0', EDITION = '5', NAMESPACE, RECOMMENDATION = '' }) {
  if (!VERSION.split(' ').includes('1.0') || /^(XML|NS)1\.1/.test(RECOMMENDATION)) return 'XML 1.1';
  if (!EDITION.split(' ').includes('5')) return 'an edition of XML 1.0 before the fifth';
  if (NAMESPACE === 'no') return 'for parsers without namespaces';
  return TYPE === 'error' ? 'an error that a parser may or may not report' : undefined;
}

function loadDtd(systemId, _publicId, baseUri) {
  const url = new URL(systemId, baseUri);
  return url.protocol === 'file:' && existsSync(url) ? readFileSync(url) : undefined;
}

/** Returns why a case fails when it is read with these options, if it does. */
function fault(test, bytes, options, hasAllEntities) {
  let document;
  try {
    document = readSource(bytes, options);
  } catch (error) {
    return test.TYPE === 'not-wf' && error.code === 'FODC0006' && error.line > 0 ? undefined : error.message;
  }
  if (test.TYPE === 'not-wf') return hasAllEntities ? 'It was accepted.' : undefined;
  if (!bytes.equals(writeSourceBytes(document))) return 'It was not written back byte for byte.';
  if (!hasAllEntities || test.OUTPUT === undefined) return undefined;
  const output = readFileSync(join(test.folder, test.OUTPUT), 'utf8');
  const expected = withoutDtd(output, document.index.dtd?.doctype?.text);
  const actual = [document, parseXml(bytes, options)].map(canonicalForm).find((form) => form !== expected);
  return actual === undefined ? undefined : `Expected ${expected}, but got ${actual}`;
}

/** Each case is read without external entities, as by default; one that has some is also read with them. */
function runCase(test) {
  const path = join(test.folder, test.URI);
  const bytes = readFileSync(path);
  const uri = pathToFileURL(path).href;
  const isSelfContained = (test.ENTITIES ?? 'none') === 'none';
  return (
    fault(test, bytes, { uri }, isSelfContained) ??
    (isSelfContained ? undefined : fault(test, bytes, { uri, loadDtd }, true))
  );
}

export default async function runXmlconf({ dir, filter }) {
  const outcomes = [];
  for (const test of casesUnder(dir)) {
    const name = test.ID;
    if (filter && !filter.test(name)) continue;
    let reason = reasonToSkip(test);
    if (reason !== undefined) {
      outcomes.push({ name, status: 'skipped', reason });
      continue;
    }
    try {
      reason = runCase(test);
    } catch (error) {
      reason = error.message;
    }
    outcomes.push(reason === undefined ? { name, status: 'passed' } : { name, status: 'failed', reason });
  }
  return outcomes;
}
