import type { SingleBar } from 'cli-progress';
import type { StreamedDiff } from '../diff/unified-diff.ts';
import { printsResults, type RunFlags } from '../flags.ts';
import { contentOrBytes } from '../gzip.ts';
import { counted, printable, type Terminal } from '../terminal.ts';
import { DiffNames } from '../diff/diff-names.ts';
import { listFailure } from './findings.ts';
import {
  type ChangedFile,
  type Input,
  nameOfInput,
  type Outcome,
  type ShownChange,
  standardInputName,
} from './plan.ts';

const LINE_FEED = 0x0a;
const lineEnd = Uint8Array.of(LINE_FEED);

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
  private found: readonly Input[] = [];
  private position = 0;
  /** What is yet to be printed. */
  private readonly held: Uint8Array[] = [];
  private diffNames: DiffNames | undefined;
  private bar: SingleBar | undefined;
  private bytes: { bar: SingleBar; total: number } | undefined;
  /** That ends the command, and not only an input. */
  hasFailedToPrint = false;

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

  get showsDiff(): boolean {
    return Boolean(this.flags.diff);
  }

  /** Whether going on is of no use, since nobody reads the output. */
  get isUnheard(): boolean {
    return this.terminal.isClosed && !this.flags.inPlace;
  }

  async start(inputs: readonly Input[]): Promise<void> {
    this.found = inputs;
    this.total = this.inputs + inputs.length;
    if (inputs.length < 2) return;
    this.bar = await this.newBar('[{bar}] {value}/{total} inputs');
    this.bar?.start(this.total, this.inputs);
  }

  /** Until `endBytes`, the progress is that within one input. A pipe has no size. */
  async startBytes(size: number | undefined): Promise<void> {
    this.hideProgress();
    const bar = await this.newBar(size === undefined ? '{value} MB' : '[{bar}] {value}/{total} MB');
    this.bytes = bar && { bar, total: Math.ceil((size ?? Number.MAX_SAFE_INTEGER) / 1e6) };
  }

  showBytes(count: number): void {
    if (!this.bytes) return;
    const { bar, total } = this.bytes;
    if (bar.isActive) bar.update(Math.floor(count / 1e6));
    else bar.start(total, Math.floor(count / 1e6));
  }

  endBytes(): void {
    this.bytes?.bar.stop();
    this.bytes = undefined;
  }

  private async newBar(format: string): Promise<SingleBar | undefined> {
    const { stdout, stderr } = this.terminal.streams;
    // Results on the terminal are progress enough.
    if (!stderr.isTTY || (stdout.isTTY && this.printsResults)) return undefined;
    const { SingleBar } = (await import('cli-progress')).default;
    return new SingleBar({
      stream: stderr as NodeJS.WriteStream,
      format,
      barsize: 30,
      clearOnComplete: true,
      linewrap: true,
    });
  }

  async fail(diagnostic: string, file: string | undefined): Promise<void> {
    this.failures++;
    await this.flush();
    this.say(diagnostic);
    await this.print(Buffer.from(listFailure(diagnostic, file, this.flags.format)), true);
    this.inputs++;
    this.showProgress();
  }

  /** Takes the outcomes of the next inputs. What they print is written at once, as far as nothing is said between. */
  async add(outcomes: readonly Outcome[]): Promise<void> {
    const { flags } = this;
    for (const outcome of outcomes) {
      const input = this.found.at(this.position++);
      const { error, output, isExact, changes, warnings } = outcome;
      if (error !== undefined) {
        await this.fail(error, input && nameOfInput(input));
        continue;
      }
      if (flags.diff) await this.showDiffs(changes);
      else this.hold(output, isExact);
      for (const { path, shownAs } of outcome.streamed ?? changes) {
        if (this.changed.has(path)) continue;
        this.changed.add(path);
        if (flags.check && !flags.diff) this.hold(Buffer.from(`would change ${printable(shownAs)}\n`), true);
      }
      if (warnings.length > 0) await this.flush();
      for (const warning of warnings) this.warn(warning, this.found.length > 1 ? input : undefined);
      this.inputs++;
    }
    await this.flush();
    this.showProgress();
  }

  /** A batch gives each warning only once. */
  warn(warning: string, input?: Input): void {
    if (!this.warned.has(warning))
      this.say(`xqup: warning: ${warning}${input ? `\n  first in: ${printable(nameOfInput(input))}` : ''}`);
    this.warned.add(warning);
  }

  /** Until the next input is done. The bar must not be active while anything else is written. */
  hideProgress(): void {
    this.bar?.stop();
    this.bytes?.bar.stop();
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

  async showDiffs(changes: readonly ShownChange[]): Promise<void> {
    for (const change of changes) {
      const { unifiedDiff } = await import('../diff/unified-diff.ts');
      const [before, after] = [change.before && contentOrBytes(change.before), contentOrBytes(change.after)];
      await this.printPieces(
        unifiedDiff({ shownAs: this.nameInDiff(change, changes), before, after }, this.isForPeople),
      );
    }
  }

  /** `start` is the file's first bytes. */
  async streamedDiff(file: ChangedFile, start: Uint8Array): Promise<StreamedDiff> {
    const { StreamedDiff } = await import('../diff/unified-diff.ts');
    return new StreamedDiff(this.nameInDiff(file, [file]), start, this.isForPeople);
  }

  /** Those of a diff, which ends its last line. */
  async printPieces(pieces: Iterable<Uint8Array>): Promise<void> {
    for (const piece of pieces) await this.print(piece, true, true);
  }

  private get isForPeople(): boolean {
    return Boolean(this.terminal.streams.stdout.isTTY);
  }

  private nameInDiff(
    { path, shownAs }: Omit<ChangedFile, 'isNew'>,
    all: readonly { path: string }[],
  ): string {
    if (this.isForPeople || shownAs === standardInputName) return shownAs;
    this.diffNames ??= new DiffNames([
      ...this.found.map(({ real }) => real),
      ...all.map((each) => each.path),
    ]);
    const warning = this.diffNames.warningFor(path);
    if (warning !== undefined) this.warn(warning);
    return this.diffNames.nameOf(path);
  }

  private showProgress(): void {
    if (this.bar?.isActive) this.bar.update(this.inputs);
    else this.bar?.start(this.total, this.inputs);
  }

  async print(output: Uint8Array, isExact: boolean, continues = false): Promise<void> {
    this.hold(output, isExact, continues);
    await this.flush();
  }

  /** The results of a batch start on lines of their own, unless this `continues` one. */
  private hold(output: Uint8Array, isExact: boolean, continues = false): void {
    if (output.length === 0) return;
    this.hasPrinted = true;
    if (this.unended && !continues) this.held.push(lineEnd);
    this.held.push(output);
    this.unended = output[output.length - 1] === LINE_FEED ? undefined : { isExact };
  }

  private async flush(): Promise<void> {
    const pieces = this.held.splice(0);
    if (pieces.length === 0) return;
    if (this.isForPeople) this.hideProgress();
    try {
      await this.terminal.print(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces));
    } catch (error) {
      this.hasFailedToPrint = true;
      throw error;
    }
  }

  private say(message: string): void {
    const { stdout, stderr } = this.terminal.streams;
    this.hideProgress();
    const sharesLine = this.unended && stdout.isTTY && stderr.isTTY;
    if (sharesLine) this.unended = undefined;
    this.terminal.say(sharesLine ? `\n${message}` : message);
  }
}
