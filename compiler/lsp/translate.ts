// Between the editor's offsets and paths, and the protocol's positions and URIs.

import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver';
import type { Examination } from '../analyze/examine.ts';
import type { SourceFile, Span } from '../diagnostics/source-file.ts';
import type { Completions } from '../editor/completion.ts';
import type { Hover, SignatureHelp } from '../editor/hover.ts';
import { declaredSymbols } from '../editor/symbols.ts';
import type { Problem } from '../editor/workspace.ts';
import { normalizePath } from '../host/locations.ts';

/** A document that is no local file, such as an untitled one, goes by its URI. */
export function fileOf(uri: string): string {
  try {
    return portable(fileURLToPath(uri));
  } catch {
    return uri;
  }
}

/** Editors write the letter of a drive in either case. */
export function portable(path: string): string {
  return normalizePath(path).replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export function uriOf(file: string): string {
  return isAbsolute(file) ? pathToFileURL(file).href : file;
}

function positionOf(line = 1, column = 1): lsp.Position {
  return { line: line - 1, character: column - 1 };
}

export function rangeOf(source: SourceFile, span: Span): lsp.Range {
  const [start, end] = [source.position(span.start), source.position(span.end)];
  return { start: positionOf(start.line, start.column), end: positionOf(end.line, end.column) };
}

export function diagnosticOf(
  source: SourceFile,
  { severity, span, diagnostic, isImported }: Problem,
): lsp.Diagnostic {
  const { code, description, hint, file, line, column, endLine = line, endColumn = column } = diagnostic;
  const range = { start: positionOf(line, column), end: positionOf(endLine, endColumn) };
  const own = hint ? `${description}\n${hint}` : description;
  return {
    range: rangeOf(source, span),
    severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    source: 'xqup',
    message: isImported && file ? `${file.replace(/.*\//, '')}:${line ?? 1}: ${description}` : own,
    tags: code.startsWith('unused-') ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation:
      isImported && file ? [{ location: { uri: uriOf(file), range }, message: own }] : undefined,
  };
}

function markdown(value: string | undefined): lsp.MarkupContent | undefined {
  return value ? { kind: lsp.MarkupKind.Markdown, value } : undefined;
}

export function hoverOf(source: SourceFile, { span, label, documentation }: Hover): lsp.Hover {
  const code = ['```xquery', label, '```'].join('\n');
  return {
    range: rangeOf(source, span),
    contents: markdown(documentation ? `${code}\n\n${documentation}` : code)!,
  };
}

const completionKinds = {
  variable: lsp.CompletionItemKind.Variable,
  function: lsp.CompletionItemKind.Function,
  element: lsp.CompletionItemKind.Field,
  attribute: lsp.CompletionItemKind.Property,
  field: lsp.CompletionItemKind.Field,
  type: lsp.CompletionItemKind.Class,
  keyword: lsp.CompletionItemKind.Keyword,
};

export function completionsOf(range: lsp.Range, { items }: Completions): lsp.CompletionItem[] {
  return items.map(({ kind, label, detail, documentation }, rank) => ({
    label,
    kind: completionKinds[kind],
    detail,
    documentation: markdown(documentation),
    sortText: String(rank).padStart(5, '0'),
    textEdit: { range, newText: label },
  }));
}

export function signatureHelpOf(help: SignatureHelp): lsp.SignatureHelp {
  const signatures = help.signatures.map(({ label, parameters, documentation }) => ({
    label,
    documentation: markdown(documentation),
    parameters: parameters.map((parameter) => ({ label: parameter })),
  }));
  return { ...help, signatures };
}

export function symbolsOf(examination: Examination): lsp.DocumentSymbol[] {
  const { source } = examination;
  return declaredSymbols(examination).map(({ name, symbol: { kind, label }, span }) => ({
    name: (kind === 'variable' ? '$' : '') + source.text.slice(name.start, name.end),
    kind: kind === 'variable' ? lsp.SymbolKind.Variable : lsp.SymbolKind.Function,
    detail: label,
    range: rangeOf(source, span),
    selectionRange: rangeOf(source, name),
  }));
}
