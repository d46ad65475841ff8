export const panes = ['query', 'document', 'schema'] as const;
export const settings = ['optimize', 'mixedUpdates', 'matchIndent', 'validate'] as const;

export type Pane = (typeof panes)[number];
export type Setting = (typeof settings)[number];

/** All that the visitor controls. */
export type Sources = Readonly<Record<Pane, string> & Record<Setting, boolean>>;

export const defaults: Sources = {
  query: '',
  document: '',
  schema: '',
  optimize: true,
  mixedUpdates: false,
  matchIndent: true,
  validate: false,
};

export const fileNames: Readonly<Record<Pane, string>> = {
  query: 'query.xq',
  document: 'document.xml',
  schema: 'schema.xsd',
};

export function areSame(a: Sources, b: Sources): boolean {
  return [...panes, ...settings].every((key) => a[key] === b[key]);
}
