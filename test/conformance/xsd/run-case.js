import { readFileSync, statSync } from 'node:fs';
import { loadSchemas } from '../../../compiler/schema/index.ts';
import { resolveLocation } from '../../../compiler/schema/locations.ts';
import { XQueryError } from '../../../runtime/base/error.ts';
import { instanceNamespace } from '../../../runtime/base/standard-uris.ts';
import { nextElement } from '../../../runtime/nodes/axes.ts';
import { linkSchema, validateInPlace } from '../../../runtime/schema/index.ts';
import { readSource } from '../../../runtime/source/kind.ts';

function readFile(path) {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined;
}

/** The tables pass through JSON, as they do on their way into a module. */
function load(locations) {
  return linkSchema(JSON.parse(JSON.stringify(loadSchemas(locations, readFile))));
}

/** The `[namespace, location]` pairs of the xsi:schemaLocation and xsi:noNamespaceSchemaLocation attributes. */
function hintsIn(document, path) {
  const hints = [];
  for (let element = nextElement(document, document); element; element = nextElement(element, document)) {
    const tokens = (local) => element.getAttributeNodeNS(instanceNamespace, local)?.value.match(/\S+/g) ?? [];
    const pairs = tokens('schemaLocation');
    for (let index = 1; index < pairs.length; index += 2) hints.push([pairs[index - 1], pairs[index]]);
    for (const location of tokens('noNamespaceSchemaLocation')) hints.push(['', location]);
  }
  return hints.map(([namespace, location]) => [namespace, resolveLocation(location, path)]);
}

function namespacesOf(schema) {
  const names = [...schema.types.keys(), ...schema.elements.keys(), ...schema.attributes.keys()];
  return new Set(names.map((name) => name.slice(2, name.lastIndexOf('}'))));
}

/** Runs the cases of one test group, which share its schema. */
export class GroupRunner {
  #locations;
  #hasInvalidSchema;
  #schema;

  constructor({ schemaLocations, hasInvalidSchema }) {
    this.#locations = schemaLocations;
    this.#hasInvalidSchema = hasInvalidSchema;
  }

  run({ expected, instance }) {
    const missing = [...this.#locations, instance].find((path) => path && !readFile(path));
    if (missing) return { status: 'failed', reason: `the suite lacks ${missing}` };
    let refusal;
    try {
      this.#schema ??= load(this.#locations);
      if (instance) this.#validate(instance);
    } catch (error) {
      if (!(error instanceof XQueryError)) return { status: 'failed', reason: `crashed: ${error.stack}` };
      refusal = error.file ? `${error.description} (${error.file}:${error.line})` : error.description;
      if (instance && !this.#schema && !this.#hasInvalidSchema)
        return { status: 'failed', reason: `its schema was refused: ${refusal}` };
    }
    if ((refusal === undefined) === (expected === 'valid')) return { status: 'passed' };
    const detail = instance ?? this.#locations.join('\n');
    return {
      status: 'failed',
      reason: refusal ? `expected valid, but ${refusal}` : 'expected invalid',
      detail,
    };
  }

  /** The suite expects an instance's hints to be followed for the namespaces that the group's schema lacks. */
  #validate(path) {
    const document = readSource(readFile(path), { uri: path });
    const known = namespacesOf(this.#schema);
    const hinted = hintsIn(document, path)
      .filter(([namespace, location]) => !known.has(namespace) && readFile(location))
      .map(([, location]) => location);
    const schema = hinted.length > 0 ? load([...this.#locations, ...hinted]) : this.#schema;
    // Unlike XQuery, XML Schema lets xsi:type stand in for the declaration of the root.
    const hasType = nextElement(document, document).getAttributeNodeNS(instanceNamespace, 'type');
    validateInPlace(schema, document, hasType ? 'lax' : 'strict');
  }
}
