import { instantiate } from '../../../compiler/instantiate.ts';
import { linkProgram } from '../../../compiler/link-program.ts';
import { StreamCall } from '../../../runtime/entry/stream.ts';
import { allLinks, transformQuery, transformUpdate } from '../../../runtime/entry/transform.ts';

/** A query's module, with the `verdict` on it and with `inParts`, which streams through windows of a chosen size. */
export function loadStreaming(text, compileOptions = {}) {
  const { modules, program } = linkProgram(text, compileOptions, ['query', 'streaming']);
  const module = instantiate(program);
  const start = (receiver, { size = 200, variables, options } = {}) =>
    new StreamCall(module.query, module.streaming, variables, options, allLinks(), receiver, size);
  const inParts = (input, settings = {}) => {
    const bytes = Buffer.from(input);
    const { nextLength = () => 1000 } = settings;
    const outputs = [];
    const inputs = [];
    const write = (output, replaced) => {
      outputs.push(output);
      if (replaced) inputs.push(replaced());
    };
    const call = start({ write }, settings);
    for (let at = 0; at < bytes.length;) call.write(bytes.subarray(at, (at += nextLength())));
    call.end();
    return { output: Buffer.concat(outputs), input: Buffer.concat(inputs), pieces: outputs.length };
  };
  const atOnce = (input, options) =>
    (module.query.updating ? transformUpdate : transformQuery)(module.query, input, {}, options, allLinks());
  return { ...module, atOnce, verdict: modules[0].streaming, start, inParts };
}

/** Pipes chunks through a stream, and resolves to all that comes out. */
export async function through(stream, chunks) {
  const outputs = [];
  for await (const output of new Blob(chunks).stream().pipeThrough(stream)) outputs.push(output);
  return Buffer.concat(outputs);
}

/** So many records on lines of their own, in a `feed`. */
export function feedOf(count, record = (n) => `<entry id="${n}"><price>${n % 7}</price></entry>`) {
  return `<feed v="1">\n${Array.from({ length: count }, (_, n) => `  ${record(n + 1)}\n`).join('')}</feed>\n`;
}
