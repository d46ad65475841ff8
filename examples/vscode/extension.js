import { workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { installedCommand } from './installed-command.js';

let client;

export async function activate() {
  const folders = workspace.workspaceFolders?.map(({ uri }) => uri.fsPath) ?? [];
  const args = ['lsp', ...workspace.getConfiguration('xqup').get('flags', [])];
  const script = folders.map(installedCommand).find(Boolean);
  // The client adds --stdio. On Windows, npm installs a global command as a batch file.
  const program = script
    ? { module: script }
    : { command: 'xqup', options: { shell: process.platform === 'win32' } };
  const server = { ...program, args, transport: TransportKind.stdio };
  client = new LanguageClient('xqup', 'xqup', server, { documentSelector: [{ language: 'xquery' }] });
  await client.start();
}

export function deactivate() {
  return client?.stop();
}
