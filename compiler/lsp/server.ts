import { statSync } from 'node:fs';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { SourceFile } from '../diagnostics/source-file.ts';
import type { Edit } from '../diagnostics/static-error.ts';
import { hoverAt, signatureHelpAt } from '../editor/hover.ts';
import { occurrenceAt } from '../editor/symbols.ts';
import { titleOf, type Location, Refusal, Workspace } from '../editor/workspace.ts';
import { readLocalFile } from '../host/node.ts';
import type { CompileOptions } from '../options.ts';
import { queryExtensions } from '../query-extensions.ts';
import * as translate from './translate.ts';
import { fileOf, rangeOf } from './translate.ts';

export interface ServerOptions extends CompileOptions {
  /** The paths of the queries under a folder. */
  readonly queriesIn: (folder: string) => readonly string[];
}

const capabilities: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { triggerCharacters: ['$', '/', '@', ':', '?'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
};

/** Edits that arrive together are analyzed once. */
const settlingTime = 5;

/** A half-typed location may name a pipe or a device, and reading that would never end. */
function readRegularFile(path: string): Uint8Array | undefined {
  try {
    return statSync(path).isFile() ? readLocalFile(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Answers on a connection until the client ends it. */
export function serve(connection: lsp.Connection, options: ServerOptions): void {
  new Server(connection, options).listen();
}

class Server {
  readonly #connection: lsp.Connection;
  readonly #documents = new lsp.TextDocuments(TextDocument);
  readonly #workspace: Workspace;
  /** By file, in the client's own spelling. */
  readonly #uris = new Map<string, string>();
  /** The files whose diagnostics are out of date. */
  readonly #stale = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #folders: readonly string[] = [];

  constructor(connection: lsp.Connection, options: ServerOptions) {
    this.#connection = connection;
    const listQueries = (): string[] => this.#folders.flatMap(options.queriesIn).map(translate.portable);
    this.#workspace = new Workspace({ ...options, readFile: readRegularFile, listQueries });
  }

  listen(): void {
    const connection = this.#connection;
    connection.onInitialize(({ workspaceFolders, rootUri, capabilities: client }) => {
      this.#folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(fileOf);
      if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
        connection.onInitialized(() => this.#watchFiles());
      return { capabilities, serverInfo: { name: 'xqup' } };
    });
    this.#followDocuments();
    this.#answerAboutPlaces();
    this.#answerAboutNames();
    this.#documents.listen(connection);
    connection.listen();
  }

  #watchFiles(): void {
    const globPattern = `**/*{${[...queryExtensions, '.xsd'].join()}}`;
    this.#connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] })
      .catch(() => this.#connection.console.warn('The client does not watch files.'));
  }

  #followDocuments(): void {
    const workspace = this.#workspace;
    this.#documents.onDidChangeContent(({ document }) => {
      const file = fileOf(document.uri);
      this.#uris.set(file, document.uri);
      this.#refresh([file, ...workspace.setText(file, document.getText())]);
    });
    this.#documents.onDidClose(({ document: { uri } }) => {
      this.#uris.delete(fileOf(uri));
      this.#publish({ uri, diagnostics: [] });
      this.#refresh(workspace.setText(fileOf(uri), undefined));
    });
    // Not every client watches files, so a save has all imports read again.
    this.#documents.onDidSave(() => this.#refresh(workspace.changed()));
    this.#connection.onDidChangeWatchedFiles(({ changes }) =>
      this.#refresh(changes.flatMap(({ uri }) => workspace.changed(fileOf(uri)))),
    );
  }

  /** Takes one file at a time, so that a request or another edit need not wait for all. */
  #refresh(files: readonly string[]): void {
    const waiting = [...files, ...this.#stale];
    this.#stale.clear();
    for (const file of waiting) this.#stale.add(file);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      const [file] = this.#stale;
      this.#stale.delete(file);
      this.#diagnose(file);
      if (this.#stale.size > 0) this.#refresh([]);
    }, settlingTime);
  }

  #diagnose(file: string): void {
    const document = this.#documents.get(this.#uris.get(file) ?? '');
    if (!document) return;
    let diagnostics: lsp.Diagnostic[];
    try {
      const { source } = this.#workspace.examination(file);
      diagnostics = this.#workspace.problems(file).map((problem) => translate.diagnosticOf(source, problem));
    } catch (error) {
      this.#connection.console.error((error instanceof Error && error.stack) || String(error));
      diagnostics = [
        { range: lsp.Range.create(0, 0, 0, 0), source: 'xqup', message: `internal error: ${String(error)}` },
      ];
    }
    this.#publish({ uri: document.uri, version: document.version, diagnostics });
  }

  #publish(parameters: lsp.PublishDiagnosticsParams): void {
    // It fails only when the client has gone.
    this.#connection.sendDiagnostics(parameters).catch(() => {});
  }

  /** A handler of requests about a place in an open document. */
  #at<Parameters extends lsp.TextDocumentPositionParams, Result>(
    answer: (file: string, offset: number, parameters: Parameters, document: TextDocument) => Result,
  ): (parameters: Parameters) => Result | null {
    return (parameters) => {
      const document = this.#documents.get(parameters.textDocument.uri);
      if (!document) return null;
      return (
        answer(fileOf(document.uri), document.offsetAt(parameters.position), parameters, document) ?? null
      );
    };
  }

  #answerAboutPlaces(): void {
    const [connection, workspace] = [this.#connection, this.#workspace];
    connection.onHover(
      this.#at((file, offset) => {
        const examination = workspace.examination(file);
        const hover = hoverAt(examination, offset);
        return hover && translate.hoverOf(examination.source, hover);
      }),
    );
    connection.onCompletion(
      this.#at((file, offset, _, document) => {
        const completions = workspace.completions(file, offset);
        const range = {
          start: document.positionAt(completions.span.start),
          end: document.positionAt(offset),
        };
        return translate.completionsOf(range, completions);
      }),
    );
    connection.onSignatureHelp(
      this.#at((file, offset) => {
        const help = signatureHelpAt(workspace.examination(file), offset);
        return help && translate.signatureHelpOf(help);
      }),
    );
    connection.onCodeAction(({ textDocument: { uri }, range }) => {
      const document = this.#documents.get(uri);
      if (!document) return null;
      const { source } = workspace.examination(fileOf(uri));
      return workspace.problems(fileOf(uri)).flatMap((problem) => {
        const { fix } = problem.diagnostic;
        const isAsked =
          problem.span.start <= document.offsetAt(range.end) &&
          problem.span.end >= document.offsetAt(range.start);
        if (!fix || problem.isImported || !isAsked) return [];
        return {
          title: titleOf(source, fix),
          kind: lsp.CodeActionKind.QuickFix,
          diagnostics: [translate.diagnosticOf(source, problem)],
          edit: this.#editOf(new Map([[source, [fix]]])),
        };
      });
    });
  }

  #answerAboutNames(): void {
    const [connection, workspace] = [this.#connection, this.#workspace];
    const locate = ({ source, span }: Location): lsp.Location => ({
      uri: this.#uriOf(source.name),
      range: rangeOf(source, span),
    });
    connection.onDefinition(this.#at((file, offset) => workspace.definitions(file, offset).map(locate)));
    connection.onReferences(
      this.#at((file, offset, { context }: lsp.ReferenceParams) =>
        workspace
          .references(file, offset)
          .filter(({ isDeclaration }) => !isDeclaration || context.includeDeclaration)
          .map(locate),
      ),
    );
    connection.onPrepareRename(
      this.#at((file, offset) => {
        const examination = workspace.examination(file);
        const { name, symbol } = occurrenceAt(examination, offset) ?? {};
        if (!name || !symbol?.declaration) return null;
        return rangeOf(examination.source, { start: name.end - name.local.length, end: name.end });
      }),
    );
    connection.onRenameRequest(
      this.#at((file, offset, { newName }: lsp.RenameParams) => {
        try {
          return this.#editOf(workspace.rename(file, offset, newName));
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.message);
        }
      }),
    );
    const symbolsOf = (file: string): lsp.DocumentSymbol[] =>
      translate.symbolsOf(workspace.examination(file));
    connection.onDocumentSymbol(({ textDocument: { uri } }) => symbolsOf(fileOf(uri)));
    connection.onWorkspaceSymbol(({ query }) =>
      workspace.queries(query).flatMap((file) =>
        symbolsOf(file)
          .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
          .map(({ name, kind, range }) => ({ name, kind, location: { uri: this.#uriOf(file), range } })),
      ),
    );
  }

  #uriOf(file: string): string {
    return this.#uris.get(file) ?? translate.uriOf(file);
  }

  #editOf(edits: ReadonlyMap<SourceFile, readonly Edit[]>): lsp.WorkspaceEdit {
    const changes = Array.from(edits, ([source, list]) => [
      this.#uriOf(source.name),
      list.map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })),
    ]);
    return { changes: Object.fromEntries(changes) };
  }
}
