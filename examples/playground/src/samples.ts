import menu from '../samples/menu.json' with { type: 'json' };
import { areSame, defaults, type Sources } from './sources.ts';

export interface Sample {
  readonly name: string;
  readonly group: string;
  readonly title: string;
  readonly sources: Sources;
}

const files = import.meta.glob<string>('../samples/*.{xq,xml,svg,xsd}', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** A checkout may have other line ends. */
function textOf(file: string | undefined): string {
  return file ? files[`../samples/${file}`].replaceAll('\r\n', '\n').trimEnd() : '';
}

export const samples: readonly Sample[] = menu.map(
  ({ name, group, title, document, schema, validate = false }) => ({
    name,
    group,
    title,
    sources: {
      ...defaults,
      query: textOf(`${name}.xq`),
      document: textOf(document),
      schema: textOf(schema),
      validate,
    },
  }),
);

export function sampleWith(sources: Sources): Sample | undefined {
  return samples.find((sample) => areSame(sample.sources, sources));
}
