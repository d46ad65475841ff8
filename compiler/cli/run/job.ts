import { pathToFileURL } from 'node:url';
import { XQueryError } from '../../../runtime/base/error.ts';
import type { Options } from '../../../runtime/context/options.ts';
import { decodeXml } from '../../../runtime/encodings/decode.ts';
import { typedValue } from '../../../runtime/entry/public-functions.ts';
import type { Query, Variables } from '../../../runtime/entry/query.ts';
import {
  allLinks,
  editSources,
  serializeResult,
  type SourceContext,
  type SourceWrite,
} from '../../../runtime/entry/transform.ts';
import { withinQuery } from '../../../runtime/interop/within-query.ts';
import { namespaceHint } from '../../../runtime/operators/namespace-hint.ts';
import { encodeOutput } from '../../../runtime/serialize/output-encoding.ts';
import { serializeSequence } from '../../../runtime/serialize/serialize.ts';
import { readSource } from '../../../runtime/source/kind.ts';
import { instantiate } from '../../instantiate.ts';
import { describeError } from '../diagnostics.ts';
import { Failure } from '../failure.ts';
import { displayPath } from '../paths.ts';
import { areSameBytes, readFile } from '../read-files.ts';
import { bytesOf, fileChanges } from './changes.ts';
import { LocalResources, type Unwritten } from './local-resources.ts';
import { type Input, type Outcome, type Plan, standardInputName } from './plan.ts';
import { unreadEntityWarnings } from './unread-entities.ts';

/** Runs the query on one input, or on none. It never throws, and writes nothing. */
export type Runner = (input: Input | undefined, unwritten?: Unwritten) => Outcome;

export function loadRunner(plan: Plan): Runner {
  const { query } = instantiate<{ query: Query }>(plan.program);
  return (input, unwritten) => new Job(plan, query, input, unwritten).run();
}

/** What a query gives, whether it is updating or not. */
interface Evaluation {
  /** What `transform` returns. */
  readonly output: Uint8Array;
  readonly isDocument: boolean;
  /** Whether the output can take the place of the input. */
  readonly replacesInput: boolean;
  readonly context: SourceContext;
  /** The other documents that it changed or stored. */
  readonly writes: readonly SourceWrite[];
  readonly matchedNothing: boolean;
  /** What a mixed query returned beside its updates. */
  readonly value?: Uint8Array;
}

const nothing = new Uint8Array();

class Job {
  private readonly plan: Plan;
  private readonly query: Query;
  private readonly input: Input | undefined;
  private readonly resources: LocalResources;
  private readonly options: Options;
  private content: Uint8Array | undefined;

  constructor(plan: Plan, query: Query, input: Input | undefined, unwritten?: Unwritten) {
    this.plan = plan;
    this.query = query;
    this.input = input;
    this.resources = new LocalResources(plan.localDtd, unwritten);
    const { matchIndent, entities, validate } = plan;
    const baseUri = input && pathToFileURL(input.path).href;
    this.options = { ...this.resources.options, baseUri, matchIndent, entities, validate };
  }

  run(): Outcome {
    let outcome: Omit<Outcome, 'touched' | 'hasListed'>;
    try {
      this.readInput();
      outcome = this.outcomeOf(this.query.updating ? this.update() : this.evaluate());
    } catch (error) {
      outcome = { error: this.describe(error), output: nothing, isExact: true, changes: [], warnings: [] };
    }
    return { ...outcome, touched: [...this.resources.touched], hasListed: this.resources.hasListed };
  }

  private get inputName(): string {
    return this.input!.content ? standardInputName : displayPath(this.input!.path);
  }

  private readInput(): void {
    if (!this.input) return;
    const path = this.input.real;
    this.resources.touched.add(path);
    this.content = this.input.content ?? this.resources.unwritten?.get(path) ?? readFile(this.input.path);
    this.resources.documents.set(path, this.content);
  }

  /** As in other engines, a value is untyped unless the query declares its type. */
  private variables(): Variables {
    const entries = this.plan.variables.map(({ name, values, isTyped }) => {
      const items = isTyped ? values : values.map((value) => typedValue('xs:untypedAtomic', value));
      return [name, items.length === 1 ? items[0] : items];
    });
    return Object.fromEntries(entries);
  }

  private update(): Evaluation {
    const { query, content } = this;
    const { output, writes, isEmpty, result, context } = editSources(
      query,
      content,
      this.variables(),
      this.options,
      allLinks(),
    );
    const serialized = (): Uint8Array =>
      encodeOutput(serializeSequence(result, query.serialization), query.serialization);
    return {
      output: bytesOf(output),
      isDocument: true,
      replacesInput: true,
      context,
      writes,
      matchedNothing: isEmpty,
      value: result.length > 0 && !this.plan.printsResult ? withinQuery(query.file, serialized) : undefined,
    };
  }

  private evaluate(): Evaluation {
    const result = serializeResult(
      this.query,
      this.content,
      this.variables(),
      this.options,
      allLinks(),
      true,
    );
    const { context } = result;
    const output = bytesOf(result.output);
    const matchedNothing = output.length === 0 || areSameBytes(this.content, output);
    const source = result.document?.tree.index;
    const replacesInput =
      source !== undefined && this.input !== undefined && source.uri === this.options.baseUri;
    return { output, isDocument: source !== undefined, replacesInput, context, writes: [], matchedNothing };
  }

  private outcomeOf(evaluation: Evaluation): Omit<Outcome, 'touched' | 'hasListed'> {
    const { output, isDocument, replacesInput, context, writes, matchedNothing, value } = evaluation;
    const hint = matchedNothing ? this.matchHint() : undefined;
    const warnings = [
      ...(hint === undefined ? [] : [`the query matched nothing\n  hint: ${hint}`]),
      ...unreadEntityWarnings(context),
    ];
    if (this.plan.printsResult) {
      return { output, isExact: isDocument, changes: fileChanges(writes, this.resources), warnings };
    }
    if (!replacesInput) {
      throw new Failure(
        `the query neither updates nor returns a copy of ${this.input ? this.inputName : 'an input'}`,
        hint ??
          'Leave out --in-place, --diff and --check to print its result. To change the document, write ". update { ... }", or "replace node /* with ...".',
      );
    }
    const isEdited = this.input !== undefined && !areSameBytes(this.content, output);
    const ownWrite = isEdited ? [{ uri: this.options.baseUri!, content: output }] : [];
    const changes = fileChanges([...ownWrite, ...writes], this.resources);
    if (isEdited) changes[0] = { ...changes[0], shownAs: this.inputName };
    return { output: value ?? nothing, isExact: false, changes, warnings };
  }

  /** Why the query may have matched nothing. */
  private matchHint(): string | undefined {
    if (this.plan.unqualifiedNames.includes('delete'))
      return 'The query looks for an element named delete. Did you mean "delete nodes ..."?';
    if (this.plan.unqualifiedNames.length === 0) return undefined;
    const { entities, loadDtd } = this.options;
    for (const [path, xml] of this.resources.documents) {
      try {
        const { text } = decodeXml(xml);
        // In a batch most files may match nothing, and this spares them a second scan.
        if (!/\sxmlns\s*=/.test(text)) continue;
        const document = readSource(text, { uri: pathToFileURL(path).href, entities, loadDtd });
        const hint = namespaceHint(this.plan.unqualifiedNames, document);
        if (hint !== undefined) return hint;
      } catch (error) {
        // The query may have caught the error of a malformed document.
        if (!(error instanceof XQueryError)) throw error;
      }
    }
    return undefined;
  }

  private describe(error: unknown): string {
    const { plan, input, content, options } = this;
    if (!(error instanceof XQueryError)) return describeError(error);
    // An update whose target is the empty sequence.
    const hint = error.code === 'XUDY0027' ? this.matchHint() : undefined;
    if (hint !== undefined) error.hint = hint;
    const [missingDtd] = error.code === 'FODC0006' ? this.resources.missingDtds : [];
    const ownText = content ? [{ file: options.baseUri!, shownAs: this.inputName, content }] : [];
    const diagnostic =
      describeError(error, { unsaved: [...ownText, ...(plan.sources.unsaved ?? [])] }) +
      (missingDtd === undefined ? '' : `\n  note: --local-dtd found no local file for "${missingDtd}"`);
    return input && error.file !== options.baseUri ? `${diagnostic}\n  input: ${this.inputName}` : diagnostic;
  }
}
