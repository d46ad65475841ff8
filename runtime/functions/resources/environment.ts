import { isMapTable, requireXmlText } from '../../base/given-value.ts';
import { type DynamicContext, remember } from '../../context/dynamic-context.ts';

export function fnEnvironmentVariable(context: DynamicContext, name: string): string | null {
  const value = environmentOf(context).get(name);
  return value === undefined ? null : requireXmlText(value, `the environment variable ${name}`);
}

export function fnAvailableEnvironmentVariables(context: DynamicContext): string[] {
  return Array.from(environmentOf(context).keys(), (name) =>
    requireXmlText(name, 'the name of an environment variable'),
  );
}

/** A snapshot, since `process.env` can change during the call. */
function environmentOf(context: DynamicContext): ReadonlyMap<string, string> {
  return remember(context, environmentOf, () => {
    const { environment = {} } = context.options;
    const snapshot = new Map<string, string>();
    for (const [name, value] of isMapTable(environment) ? environment : Object.entries(environment)) {
      if (value !== undefined && value !== null) snapshot.set(name, String(value));
    }
    return snapshot;
  });
}
