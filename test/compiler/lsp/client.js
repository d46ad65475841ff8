import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

/** An editor's side of the protocol, with a server of its own. `args` are those of Node that start `xqup`. */
export class Client {
  #published = new EventEmitter();
  #version = 0;
  /** What the server wrote to its log and to standard error. */
  log = [];

  constructor(args, folder, flags = []) {
    this.folder = folder;
    this.server = spawn(process.execPath, [...args, 'lsp', '--stdio', ...flags]);
    this.ended = once(this.server, 'exit').then(([status]) => status);
    this.server.stderr.on('data', (text) => this.log.push(String(text)));
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
      this.#published.emit(uri, diagnostics),
    );
    this.connection.onNotification('window/logMessage', ({ message }) => this.log.push(message));
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  uriOf(name) {
    return name.startsWith('untitled:') ? name : pathToFileURL(join(this.folder, name)).href;
  }

  async start() {
    const rootUri = pathToFileURL(this.folder).href;
    const answer = await this.connection.sendRequest('initialize', {
      processId: null,
      rootUri,
      capabilities: {},
    });
    await this.connection.sendNotification('initialized', {});
    return answer;
  }

  /** Resolves to the exit status. */
  async stop() {
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    return this.ended;
  }

  /** The next ones that are published for a file. */
  async diagnostics(name) {
    const failure = this.ended.then(() =>
      Promise.reject(new Error(`The server ended. ${this.log.join('')}`)),
    );
    return (await Promise.race([once(this.#published, this.uriOf(name)), failure]))[0];
  }

  /** Sends a notification about a document, and resolves to its new diagnostics. */
  notify(method, name, document = {}, rest = {}) {
    const next = this.diagnostics(name);
    const textDocument = { uri: this.uriOf(name), version: ++this.#version, ...document };
    this.connection.sendNotification(`textDocument/${method}`, { textDocument, ...rest });
    return next;
  }

  open(name, text) {
    return this.notify('didOpen', name, { languageId: 'xquery', text });
  }

  change(name, range, text) {
    return this.notify('didChange', name, {}, { contentChanges: [{ range, text }] });
  }

  ask(method, name, parameters) {
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(name) },
      ...parameters,
    });
  }
}

export function range(line, start, end = start) {
  return { start: { line, character: start }, end: { line, character: end } };
}
