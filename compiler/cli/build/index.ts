import { dirname, extname } from 'node:path';
import { deferringSignals } from '../defer-signals.ts';
import { describeError } from '../diagnostics.ts';
import type { BuildFlags } from '../flags.ts';
import type { Terminal } from '../terminal.ts';
import { writeFiles } from '../write-files.ts';
import { Compilation } from './compilation.ts';
import { collision, importDeclarationChanges, outputChanges, schemaChanges } from './outputs.ts';
import { packageTypeWarning } from './package-type.ts';

/** `xqup build`. */
export async function build(
  names: readonly string[],
  flags: BuildFlags,
  terminal: Terminal,
): Promise<boolean> {
  const compilation = new Compilation(names, flags);
  await deferringSignals(() => writeOutputs(compilation));
  return report(compilation, terminal);
}

/** Writes each module that compiled together with all that it imports. What goes wrong joins the errors. */
export function writeOutputs(compilation: Compilation): void {
  const { modules, layout, errors, flags } = compilation;
  const sourcesByStem = new Map<string, string[]>();
  for (const source of modules.keys()) {
    // The name of a file of declarations keeps the extension.
    const stem = layout.stemOf(source) + (flags.declarationsOnly ? extname(source) : '');
    sourcesByStem.set(stem, [...(sourcesByStem.get(stem) ?? []), source]);
  }
  for (const [stem, { source, code }] of flags.declarationsOnly ? [] : compilation.schemas) {
    try {
      writeFiles(schemaChanges(source, `${stem}.${layout.extension}`, code));
    } catch (error) {
      errors.add(describeError(error));
    }
  }
  for (const [stem, sources] of sourcesByStem) {
    try {
      if (sources.length > 1) throw collision(sources.slice(0, 2), `${stem}.${layout.extension}`);
      const [source] = sources;
      if (!compilation.isSound(source)) continue;
      const declarations = compilation.declarationsOf(source);
      writeFiles(
        flags.declarationsOnly
          ? importDeclarationChanges(source, declarations, stem)
          : outputChanges(source, stem, layout.extension, { ...modules.get(source)!, declarations }),
      );
      const warning =
        flags.declarationsOnly || flags.commonjs ? undefined : packageTypeWarning(dirname(stem));
      if (warning !== undefined) compilation.warnings.add(warning);
    } catch (error) {
      errors.add(describeError(error));
    }
  }
}

/** Returns whether there was no error. */
export function report({ warnings, errors }: Compilation, terminal: Terminal): boolean {
  for (const diagnostic of [...warnings, ...errors]) terminal.say(diagnostic);
  return errors.size === 0;
}
