// Starts `natleaf lsp` from the project's own node_modules, so that the editor knows what that version knows.
// That runs the project's code. package.json therefore keeps the extension off until the workspace is trusted.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { commands, Uri, window, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const CLI = 'node_modules/natleaf/dist/cli.js';
/** The last two are message files. Java's extensions rename their language. */
const LANGUAGES = ['html', 'xml', 'properties', 'java-properties'];

/** By the project's folder. */
const clients = new Map();
let output;

/** The folder and those above it, nearest first. */
function upFrom(folder) {
  return dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))];
}

/** The nearest natleaf above the file, and the folder that it serves. Nobody has trusted a file outside the workspace. */
function installationFor(uri) {
  const top = uri.scheme === 'file' ? workspace.getWorkspaceFolder(uri)?.uri.fsPath : undefined;
  const home = top && upFrom(dirname(uri.fsPath)).find((folder) => existsSync(join(folder, CLI)));
  if (!home) return undefined;
  // In a monorepo, it may be installed above the folder that is open.
  return { cli: join(home, CLI), project: home.length < top.length ? top : home };
}

/** Keeps from a server the files of a project inside its own, which has another server. */
function onlyFilesOf(project) {
  const isOwn = (params) => {
    const uri = params?.textDocument?.uri;
    return !uri || (installationFor(Uri.parse(uri))?.project ?? project) === project;
  };
  return {
    sendNotification: async (type, next, params) => (isOwn(params) ? next(type, params) : undefined),
    sendRequest: async (type, params, token, next) => (isOwn(params) ? next(type, params, token) : null),
  };
}

async function startFor(document) {
  if (!LANGUAGES.includes(document.languageId)) return;
  const { cli, project } = installationFor(document.uri) ?? {};
  // Most HTML is no template, so this is not worth a notification.
  if (!cli) return output.info(`No server for ${document.uri}: it is outside the workspace, or has no ${CLI} above it`);
  if (clients.has(project)) return;

  const uri = Uri.file(project);
  const command = workspace.getConfiguration('natleaf', uri).get('node');
  const pattern = { baseUri: uri.toString(), pattern: '**' };
  const client = new LanguageClient(
    'natleaf',
    'natleaf',
    { command, args: [cli, 'lsp', '--stdio'], options: { cwd: project } },
    {
      documentSelector: LANGUAGES.map((language) => ({ scheme: 'file', language, pattern })),
      workspaceFolder: { uri, name: project, index: 0 },
      outputChannel: output,
      middleware: onlyFilesOf(project),
    },
  );
  clients.set(project, client);
  // The client tells the user of a failure.
  await client.start().catch(() => {});
}

async function stopAll() {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

async function restart() {
  await stopAll();
  await Promise.all(workspace.textDocuments.map(startFor));
}

exports.activate = (context) => {
  output = window.createOutputChannel('natleaf', { log: true });
  context.subscriptions.push(
    output,
    commands.registerCommand('natleaf.restart', restart),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('natleaf.node') && restart()),
  );
  return restart();
};

exports.deactivate = stopAll;
