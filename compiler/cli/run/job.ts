import { XQueryError } from '../../../runtime/base/error.ts';
import type { Options } from '../../../runtime/context/options.ts';
import { typedValue } from '../../../runtime/entry/public-functions.ts';
import type { Query, Variables } from '../../../runtime/entry/query.ts';
import type { Streaming } from '../../../runtime/entry/stream.ts';
import type { SourceContext } from '../../../runtime/entry/transform.ts';
import { instantiate } from '../../instantiate.ts';
import { userCache } from '../cache.ts';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { sourcesOf } from '../given-query.ts';
import { displayPath } from '../paths.ts';
import { areSameBytes } from '../read-files.ts';
import { inertLine, printable } from '../terminal.ts';
import { type Call, evaluate, type Evaluation, search } from './evaluate.ts';
import { type FileNamer, listFindings } from './findings.ts';
import { rootNamespaces, withNamespaces } from './input-namespaces.ts';
import { LocalResources, pathOfUri, type Unwritten, uriOfPath, writeOf } from './local-resources.ts';
import {
  type CompiledQuery,
  failedOutcome,
  type Input,
  type Outcome,
  type Plan,
  nameOfInput,
  type Step,
} from './plan.ts';
import { compiledQuery } from './query-cache.ts';
import { SharedDocuments } from './shared-documents.ts';
import { adviceOnEmptyMatch, matchHint, noteUnreadEntities } from './warnings.ts';

/** A step that is ready to be called. */
export interface Loaded {
  readonly step: Step;
  readonly query: Query;
  readonly streaming: Streaming | undefined;
  readonly variables: Variables;
  readonly unqualifiedNames: readonly string[];
}

function loaded(step: Step, { program, unqualifiedNames }: CompiledQuery): Loaded {
  // As in other engines, a value is untyped unless the query declares its type.
  const entries = step.variables.map(({ name, values, isTyped }) => {
    const items = isTyped ? values : values.map((value) => typedValue('xs:untypedAtomic', value));
    return [name, items.length === 1 ? items[0] : items];
  });
  const { query, streaming } = instantiate<Pick<Loaded, 'query' | 'streaming'>>(program);
  return { step, query, streaming, variables: Object.fromEntries(entries), unqualifiedNames };
}

/** So many sets of namespaces are kept with their queries. */
const mostVariants = 200;

/** Runs the queries on one input after another. */
export class Runner {
  readonly shared: SharedDocuments | undefined;
  private readonly plan: Plan;
  private readonly variants = new Map<string, Loaded[]>();

  constructor(plan: Plan, isBatch: boolean) {
    this.plan = plan;
    this.shared = isBatch ? new SharedDocuments() : undefined;
  }

  /** It never fails, and writes nothing. An input of more than `limit` bytes is left to the caller. */
  async run(input: Input | undefined, limit: number, unwritten?: Unwritten): Promise<Outcome> {
    this.shared?.startInput();
    const resources = new LocalResources(this.plan, unwritten, this.shared);
    const job = new Job(this.plan, input, resources);
    try {
      const content = input && !input.isPipe ? resources.readInput(input, limit) : undefined;
      if (input && !content) return { ...failedOutcome(), isLeft: true };
      job.start(content, true);
      return job.run(await this.queriesFor(content, job.options));
    } catch (error) {
      return job.outcome(noBytes, true, job.describe(error));
    }
  }

  /** The start of the content is enough. */
  async queriesFor(content: Uint8Array | undefined, options: Options): Promise<Loaded[]> {
    const { steps, sample } = this.plan;
    const namespaces = content && sample && { ...sample.fallback, ...rootNamespaces(content, options) };
    const key = namespaces ? JSON.stringify(namespaces) : '';
    let queries = this.variants.get(key);
    if (queries) return queries;
    queries = [];
    for (const step of steps) {
      const compiled =
        namespaces && (await compiledQuery(withNamespaces(step.request, namespaces), userCache()));
      queries.push(loaded(step, compiled ?? step.compiled));
    }
    if (this.variants.size === mostVariants) this.variants.clear();
    this.variants.set(key, queries);
    return queries;
  }
}

function log(line: string): void {
  console.error(inertLine(line));
}

const noBytes = new Uint8Array();
const lineFeed = Buffer.from('\n');

/** The queries on one input. Each reads the text that the one before has left, just as a later command would. */
export class Job {
  readonly options: Options;
  private readonly plan: Plan;
  private readonly input: Input | undefined;
  private readonly resources: LocalResources;
  readonly warnings: string[] = [];
  /** The input as the present query gets it. */
  private content: Uint8Array | undefined;
  private isWhole = true;

  constructor(plan: Plan, input: Input | undefined, resources: LocalResources) {
    this.plan = plan;
    this.input = input;
    this.resources = resources;
    const { validate } = plan.steps[0].request;
    const baseUri = input && uriOfPath(input.path);
    this.options = { baseUri, matchIndent: plan.matchIndent, validate, log, ...resources.options };
  }

  start(content: Uint8Array | undefined, isWhole: boolean): void {
    this.isWhole = isWhole;
    this.content = content;
  }

  run(queries: readonly Loaded[]): Outcome {
    const { plan } = this;
    const values: Uint8Array[] = [];
    for (const each of queries) {
      const isPrinted = plan.printsResult && each === queries.at(-1);
      const evaluation = this.evaluate(each, isPrinted);
      const { output, isExact, value, writes } = evaluation;
      if (!isPrinted || writes.length > 0) this.keep(evaluation);
      if (isPrinted) return this.outcome(output, isExact);
      if (value && !plan.printsResult) values.push(lineFeed, value());
    }
    return this.outcome(values.length > 0 ? Buffer.concat(values.slice(1)) : noBytes, false);
  }

  outcome(output: Uint8Array, isExact: boolean, error?: string): Outcome {
    const { resources } = this;
    const hasFailed = error !== undefined;
    return {
      error,
      output,
      isExact,
      changes: hasFailed ? [] : resources.takeChanges(),
      warnings: hasFailed ? [] : this.warnings,
      touched: this.plan.usesFiles ? [...resources.touched] : [],
      hasListed: resources.hasListed,
    };
  }

  describe(error: unknown): string {
    const { plan, input, content, options } = this;
    if (!(error instanceof XQueryError)) return describeError(error);
    const [missingDtd] = error.code === 'FODC0006' ? this.resources.missingDtds : [];
    const ownText = content
      ? [{ file: options.baseUri!, shownAs: this.inputName, content, isPartial: !this.isWhole }]
      : [];
    const { unsaved = [] } = sourcesOf(plan.steps.map(({ request }) => request));
    const diagnostic =
      describeError(error, { unsaved: [...ownText, ...unsaved] }) +
      (missingDtd === undefined ? '' : `\n  note: --local-dtd found no local file for "${missingDtd}"`);
    return input && error.file !== options.baseUri
      ? `${diagnostic}\n  input: ${printable(this.inputName)}`
      : diagnostic;
  }

  private get inputName(): string {
    return nameOfInput(this.input!);
  }

  /** Returns the hint, if there is one, on why the query matched nothing. */
  warnAbout(
    { step, unqualifiedNames }: Loaded,
    context: SourceContext,
    matchedNothing: boolean,
  ): string | undefined {
    const hint = matchedNothing
      ? matchHint(unqualifiedNames, context, { content: this.content, options: this.options })
      : undefined;
    if (hint !== undefined) this.warnings.push(`${this.nameOf(step)} matched nothing\n  hint: ${hint}`);
    noteUnreadEntities(context, this.warnings);
    return hint;
  }

  /** The error for a result that is neither printed nor the edited input. */
  lostResult(step: Step, hint?: string): Failure {
    const toPrint =
      step === this.plan.steps.at(-1)
        ? 'Leave out --in-place, --diff and --check to print its result.'
        : 'Only the last query may return something else.';
    return new Failure(
      `${this.nameOf(step)} neither updates nor returns a copy of ${this.input ? this.inputName : 'an input'}`,
      hint ?? `${toPrint} To change the document, write ". update { ... }", or "replace node /* with ...".`,
    );
  }

  private nameOf(step: Step): string {
    return this.plan.steps.length > 1 ? step.request.shownAs : 'the query';
  }

  private evaluate(each: Loaded, isPrinted: boolean): Evaluation {
    const { listing } = this.plan;
    const call: Call = {
      query: each.query,
      variables: each.variables,
      content: this.content,
      options: this.options,
    };
    let evaluation: Evaluation;
    try {
      evaluation = listing
        ? search(call, (items) => listFindings(items, listing, this.fileNamer()))
        : evaluate(call);
    } catch (error) {
      // An update whose target is the empty sequence.
      if (error instanceof XQueryError && error.code === 'XUDY0027')
        error.hint = adviceOnEmptyMatch(each.unqualifiedNames, error.hint, call);
      throw error;
    }
    const hint = this.warnAbout(each, evaluation.context, evaluation.matchedNothing);
    if (!isPrinted && !evaluation.replacesInput) throw this.lostResult(each.step, hint);
    return evaluation;
  }

  /** Lets the next query see what this one has written. */
  private keep({ output, writes, replacesInput }: Evaluation): void {
    const { input, plan, resources } = this;
    const others = writes.map(writeOf);
    const isEdited = input !== undefined && replacesInput && !areSameBytes(this.content, output);
    const own =
      isEdited && !plan.printsResult ? [{ path: input.real, shownAs: this.inputName, after: output }] : [];
    resources.write([...own, ...others]);
    this.content = isEdited
      ? output
      : (others.find(({ path }) => path === input?.real)?.after ?? this.content);
  }

  fileNamer(): FileNamer {
    const { baseUri } = this.options;
    const names = new Map<string, string>();
    return (uri = baseUri) => {
      if (uri === undefined) return undefined;
      if (!names.has(uri)) names.set(uri, uri === baseUri ? this.inputName : displayPath(pathOfUri(uri)));
      return names.get(uri);
    };
  }
}
