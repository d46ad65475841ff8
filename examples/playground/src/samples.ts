import menu from '../samples/menu.json' with { type: 'json' };
import { defaults, type Sources } from './sources.ts';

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

/** An editor has no other line end, and a checkout may. */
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
