// A link holds everything in its fragment, which a browser sends to no server.

import { samples } from './samples.ts';
import { areSame, defaults, panes, settings, type Sources } from './sources.ts';

async function convert(
  bytes: BlobPart,
  stream: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

export async function fragmentOf(sources: Sources): Promise<string> {
  const sample = samples.find((each) => areSame(each.sources, sources));
  if (sample) return `#example=${sample.name}`;
  const bytes = await convert(JSON.stringify(sources), new CompressionStream('deflate'));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `#code=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** `undefined` for a link that is damaged. */
export async function sourcesIn(fragment: string): Promise<Sources | undefined> {
  const parameters = new URLSearchParams(fragment.slice(1));
  const code = parameters.get('code');
  if (code === null) {
    const name = parameters.get('example') ?? samples[0].name;
    return samples.find((sample) => sample.name === name)?.sources;
  }
  try {
    const binary = atob(code.replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const json = new TextDecoder().decode(await convert(bytes, new DecompressionStream('deflate')));
    const sources: Sources = { ...defaults, ...JSON.parse(json) };
    return [...panes, ...settings].every((key) => typeof sources[key] === typeof defaults[key])
      ? sources
      : undefined;
  } catch {
    return undefined;
  }
}
