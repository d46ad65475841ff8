import type { SingleBar } from 'cli-progress';
import { printsResults, type RunFlags } from '../flags.ts';
import { counted, printable, type Terminal } from '../terminal.ts';
import { DiffNames } from './diff-names.ts';
import { type Input, nameOfInput, type Outcome, type ShownChange, standardInputName } from './plan.ts';

const LINE_FEED = 0x0a;

/** What `run` and `find` print and say as the outcomes come in. */
export class Report {
  private readonly terminal: Terminal;
  private readonly flags: RunFlags;
  private readonly changed = new Set<string>();
  private readonly warned = new Set<string>();
  private inputs = 0;
  private total = 0;
  private failures = 0;
  private hasPrinted = false;
  /** The last output, if it did not end its line. */
  private unended: Pick<Outcome, 'isExact'> | undefined;
  /** The real paths of the inputs. */
  private paths: readonly string[] = [];
  private diffNames: DiffNames | undefined;
  private bar: SingleBar | undefined;

  constructor(terminal: Terminal, flags: RunFlags) {
    this.terminal = terminal;
    this.flags = flags;
  }

  private get printsResults(): boolean {
    return printsResults(this.flags);
  }

  /** Whether nothing was printed, and nothing failed. */
  get isEmpty(): boolean {
    return !this.hasPrinted && this.failures === 0;
  }

  async start(inputs: readonly Input[]): Promise<void> {
    this.paths = inputs.map(({ real }) => real);
    if (inputs.length > 1) await this.showProgress(inputs.length);
  }

  private async showProgress(count: number): Promise<void> {
    const { stdout, stderr } = this.terminal.streams;
    // Results on the terminal are progress enough.
    if (!stderr.isTTY || (stdout.isTTY && this.printsResults)) return;
    const { SingleBar } = (await import('cli-progress')).default;
    const format = '[{bar}] {value}/{total} inputs';
    this.bar = new SingleBar({
      stream: stderr as NodeJS.WriteStream,
      format,
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
    });
    this.total = this.inputs + count;
    this.bar.start(this.total, this.inputs);
  }

  fail(diagnostic: string): void {
    this.failures++;
    this.say(diagnostic);
    this.advance();
  }

  async add({ output, isExact, changes, warnings }: Outcome, input: Input | undefined): Promise<void> {
    if (!this.flags.diff) await this.print(output, isExact);
    else if (changes.length > 0) await this.printDiff(changes);
    for (const { path, shownAs } of changes) {
      if (this.changed.has(path)) continue;
      this.changed.add(path);
      if (this.flags.check && !this.flags.diff)
        await this.print(Buffer.from(`would change ${printable(shownAs)}\n`), true);
    }
    for (const warning of warnings) this.warn(warning, this.paths.length > 1 ? input : undefined);
    this.advance();
  }

  /** A batch gives each warning only once. */
  warn(warning: string, input?: Input): void {
    if (!this.warned.has(warning))
      this.say(`xqup: warning: ${warning}${input ? `\n  first in: ${nameOfInput(input)}` : ''}`);
    this.warned.add(warning);
  }

  /** Until the next input is done. The bar must not be active while anything else is written. */
  hideProgress(): void {
    this.bar?.stop();
  }

  /** Returns whether the command succeeded. */
  async finish(): Promise<boolean> {
    const { terminal, flags, inputs, failures } = this;
    if (this.unended?.isExact === false && terminal.streams.stdout.isTTY) await terminal.print('\n');
    const files = counted(this.changed.size, 'file');
    if (this.printsResults && this.changed.size > 0) {
      this.say(
        `xqup: warning: ${files} not written\n  hint: Write with --in-place, or see the changes with --diff.`,
      );
    }
    if (inputs > 1 && (!this.printsResults || (flags.jobs !== undefined && !flags.format) || failures > 0)) {
      const changes = this.printsResults ? '' : `, ${files} ${flags.inPlace ? 'changed' : 'would change'}`;
      this.say(`${counted(inputs, 'input')}${changes}, ${failures} failed`);
    }
    return failures === 0 && !(flags.check && (flags.format ? this.hasPrinted : this.changed.size > 0));
  }

  private async printDiff(changes: readonly ShownChange[]): Promise<void> {
    const { unifiedDiff } = await import('./unified-diff.ts');
    const isForPeople = Boolean(this.terminal.streams.stdout.isTTY);
    for (const change of changes) {
      let { shownAs } = change;
      if (!isForPeople && shownAs !== standardInputName) {
        this.diffNames ??= new DiffNames([...this.paths, ...changes.map(({ path }) => path)]);
        shownAs = this.diffNames.nameOf(change.path);
        const warning = this.diffNames.warningFor(change.path);
        if (warning !== undefined) this.warn(warning);
      }
      await this.print(unifiedDiff({ ...change, shownAs }, isForPeople), true);
    }
  }

  private advance(): void {
    this.inputs++;
    if (this.bar?.isActive) this.bar.update(this.inputs);
    else this.bar?.start(this.total, this.inputs);
  }

  /** The results of a batch start on lines of their own. */
  private async print(output: Uint8Array, isExact: boolean): Promise<void> {
    if (output.length === 0) return;
    if (this.terminal.streams.stdout.isTTY) this.hideProgress();
    if (this.unended) await this.terminal.print('\n');
    this.hasPrinted = true;
    await this.terminal.print(output);
    this.unended = output.at(-1) === LINE_FEED ? undefined : { isExact };
  }

  private say(message: string): void {
    const { stdout, stderr } = this.terminal.streams;
    this.hideProgress();
    const sharesLine = this.unended && stdout.isTTY && stderr.isTTY;
    if (sharesLine) this.unended = undefined;
    this.terminal.say(sharesLine ? `\n${message}` : message);
  }
}
