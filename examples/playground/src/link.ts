// A link holds everything in its fragment, which a browser sends to no server.

import { sampleWith, samples } from './samples.ts';
import { areWellTyped, binaryOf, bytesOf, defaults, type Sources } from './sources.ts';

/** Browsers refuse an address that is much longer. */
const longestFragment = 1_000_000;

/** The fragment of sources that no link can hold. */
export const tooLarge = '#too-large';

async function convert(
  bytes: BlobPart,
  stream: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(stream)).arrayBuffer());
}

/** `undefined` for sources that are too large. */
export async function fragmentOf(sources: Sources): Promise<string | undefined> {
  const sample = sampleWith(sources);
  if (sample) return `#example=${sample.name}`;
  const bytes = await convert(JSON.stringify(sources), new CompressionStream('deflate'));
  if ((bytes.length * 4) / 3 > longestFragment) return undefined;
  const base64 = btoa(binaryOf(bytes));
  return `#code=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** `undefined` for a link that is damaged. */
export async function sourcesIn(fragment: string): Promise<Sources | undefined> {
  if (fragment === tooLarge) return undefined;
  const parameters = new URLSearchParams(fragment.slice(1));
  const code = parameters.get('code');
  if (code === null) {
    const name = parameters.get('example') ?? samples[0].name;
    return samples.find((sample) => sample.name === name)?.sources;
  }
  try {
    const bytes = bytesOf(atob(code.replaceAll('-', '+').replaceAll('_', '/')));
    const json = new TextDecoder().decode(await convert(bytes, new DecompressionStream('deflate')));
    const sources: Sources = { ...defaults, ...JSON.parse(json) };
    return areWellTyped(sources) ? sources : undefined;
  } catch {
    return undefined;
  }
}
