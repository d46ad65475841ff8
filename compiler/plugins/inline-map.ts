import type { Loaded } from './project.ts';

/** In a map that travels inside its module, a source is a URL. */
export function withInlineMap({ code, map }: Loaded): string {
  if (!map) return code;
  const json = JSON.stringify({ ...map, sources: map.sources.map(encodeURIComponent) });
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString('base64')}\n`;
}
