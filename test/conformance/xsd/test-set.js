import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { resolveLocation } from '../../../compiler/schema/locations.ts';
import { parseXml } from '../../../runtime/nodes/parse-xml.ts';

const xlinkNamespace = 'http://www.w3.org/1999/xlink';

/** The tokens of a `version` attribute that describe this processor, among the suite's alternatives. */
const supported = /^(1\.0|1\.0-2e|XML-1\.0|XML-1\.0-5e|Unicode_(?!4\.).*)$/;

const childrenNamed = (element, local) => element.children.filter((child) => child.localName === local);
const versionsOf = (element) => element.getAttribute('version')?.match(/\S+/g) ?? [];

/** On a set, a group or a test, the versions are alternatives. The others of the suite are all of XSD 1.1. */
function isOnlyForLaterVersion(element) {
  const versions = versionsOf(element);
  return versions.length > 0 && !versions.some((version) => /^(1\.0|XML-1\.0|Unicode)/.test(version));
}

/** On `expected`, all the versions must hold. One that names some goes before one that names none. */
function expectationOf(test) {
  const applicable = childrenNamed(test, 'expected').filter((expected) =>
    versionsOf(expected).every((version) => supported.test(version)),
  );
  return (applicable.find((expected) => versionsOf(expected).length > 0) ?? applicable[0])?.getAttribute(
    'validity',
  );
}

function reasonToSkip(test, expected) {
  const group = test.parentNode;
  if ([test, group, group.parentNode].some(isOnlyForLaterVersion)) return 'XSD 1.1 only';
  return expected === 'valid' || expected === 'invalid' ? undefined : 'no definite expectation for XSD 1.0';
}

/** Gives the groups of a test set, each as `{ schemaLocations, hasInvalidSchema, cases }`. */
export function readTestSet(path) {
  const locationsIn = (test, local) =>
    childrenNamed(test, local).map((link) =>
      resolveLocation(link.getAttributeNS(xlinkNamespace, 'href'), path),
    );
  const set = parseXml(readFileSync(path), { uri: path }).documentElement;
  return childrenNamed(set, 'testGroup').map((group) => {
    const schemaTests = childrenNamed(group, 'schemaTest');
    const cases = [...schemaTests, ...childrenNamed(group, 'instanceTest')].map((test) => {
      const expected = expectationOf(test);
      const name = [basename(path, '.testSet'), group.getAttribute('name'), test.getAttribute('name')].join(
        '/',
      );
      const [instance] = locationsIn(test, 'instanceDocument');
      return {
        name: instance ? name : `${name}.xsd`,
        expected,
        instance,
        skip: reasonToSkip(test, expected),
      };
    });
    const hasInvalidSchema = schemaTests.some((test) => expectationOf(test) === 'invalid');
    return {
      hasInvalidSchema,
      schemaLocations: schemaTests.flatMap((test) => locationsIn(test, 'schemaDocument')),
      cases,
    };
  });
}
