import type { CoreModule } from '../core/module.ts';
import { printModule } from '../core/print.ts';
import { type CompiledModule, compileModule } from '../pipeline.ts';
import { describeError, describeRemark, describeWarning } from './diagnostics.ts';
import { UsageError } from './failure.ts';
import type { ExplainFlags } from './flags.ts';
import { givenQuery, oneWayToGiveQuery, sourcesOf } from './given-query.ts';
import { displayPath } from './paths.ts';
import type { Terminal } from './terminal.ts';

/** `xqup explain`. */
export async function explain(
  file: string | undefined,
  flags: ExplainFlags,
  terminal: Terminal,
): Promise<boolean> {
  if ((file === undefined) === (flags.expression === undefined)) throw new UsageError(oneWayToGiveQuery);
  const query = givenQuery(file === undefined ? { text: flags.expression! } : { file }, flags, displayPath);
  const { source, options } = query;
  const sources = sourcesOf([query]);
  const phases: string[] = [];
  const sections: string[] = [];
  const observe = (phase: string, module: CoreModule): void => {
    phases.push(phase);
    sections.push(section(`after ${phase}`, printModule(module)));
  };
  let compiled: CompiledModule;
  try {
    // Without a base URI, the code is that of `build`.
    compiled = compileModule(source, { ...options, baseUri: undefined, observe });
  } catch (error) {
    terminal.say(describeError(error, sources));
    return false;
  }
  for (const warning of compiled.warnings) terminal.say(describeWarning(warning, sources));
  const { streaming } = compiled;
  if (streaming) {
    const verdict =
      'obstacle' in streaming
        ? `The query does not stream.\n${describeRemark(streaming.obstacle, sources)}`
        : `The query streams${streaming.records.length > 0 ? `, with these records: ${streaming.records.join(', ')}` : '.'}`;
    sections.push(section('streaming', verdict));
  }
  sections.push(section('rewrites', tally(phases.slice(1)) || 'none'));
  if (flags.js) sections.push(section('JavaScript', compiled.code));
  await terminal.print(sections.join('\n'));
  return true;
}

function section(title: string, text: string): string {
  return `== ${title} ==\n${text.trimEnd()}\n`;
}

function tally(rewrites: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of rewrites) counts.set(name, (counts.get(name) ?? 0) + 1);
  return Array.from(counts, ([name, count]) => (count > 1 ? `${name} (${count} times)` : name)).join('\n');
}
