// Installs the .vsix into code-server, which is VS Code served to a browser, and uses it in Chromium.
// It runs only where CODE_SERVER is the path of that program, and after `npm run vsix`.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useChromium } from '../browser/chromium.js';
import { folderWith } from '../support/folder.js';
import { PACKAGE } from '../support/typescript.js';
import { projectWithMistake } from './project.js';

const { CODE_SERVER } = process.env;

const SETTINGS = {
  'security.workspace.trust.startupPrompt': 'always',
  'workbench.startupEditor': 'none',
  'chat.disableAIFeatures': true,
  'editor.wordBasedSuggestions': 'off',
  'files.autoSave': 'off',
  // The built-in extensions do not heed `--disable-telemetry`.
  'telemetry.telemetryLevel': 'off',
  'npm.fetchOnlinePackageInfo': false,
  'json.schemaDownload.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
};

/** On the loopback address, with a password, and with no gallery, telemetry or updates to call. */
async function startCodeServer() {
  const { root: home } = folderWith({ 'data/User/settings.json': JSON.stringify(SETTINGS) });
  const password = randomUUID();
  // conda-forge's code-server needs the Node that lies beside it.
  const PATH = dirname(CODE_SERVER!) + delimiter + process.env.PATH;
  const env = { PATH, HOME: home, PASSWORD: password, EXTENSIONS_GALLERY: '{}' };
  const folders = ['--user-data-dir', join(home, 'data'), '--extensions-dir', join(home, 'extensions')];
  const flags = [...folders, '--disable-telemetry', '--disable-update-check'];
  execFileSync(CODE_SERVER!, [...flags, '--install-extension', join(PACKAGE, 'editors/vscode/natleaf.vsix')], { env });
  const server = spawn(CODE_SERVER!, [...flags, '--bind-addr', '127.0.0.1:0'], { env, detached: true });
  const exited = once(server, 'exit');
  // Its process group has the extension host and the language servers.
  onTestFinished(async () => void (process.kill(-server.pid!, 'SIGKILL'), await exited));
  let log = '';
  server.stdout.on('data', (chunk) => (log += chunk));
  await expect.poll(() => log).toContain('listening on http');
  return { origin: /http:\/\/127\.0\.0\.1:\d+/.exec(log)![0], password };
}

describe.runIf(CODE_SERVER)('VS Code', () => {
  const openPage = useChromium();

  async function openInCode(folder: string) {
    const { origin, password } = await startCodeServer();
    const page = await openPage({ viewport: { width: 1200, height: 700 } });
    // The workbench has errors of its own.
    page.removeAllListeners('pageerror');
    await page.request.post(`${origin}/login`, { form: { password } });
    await page.goto(`${origin}/?folder=${folder}`);
    const pick = async (text: string, item = text.replace('>', '')) => {
      await page.keyboard.press('Control+P');
      await page.locator('.quick-input-box input').fill(text);
      await page.locator('.quick-input-list .monaco-list-row', { hasText: item }).first().click();
    };
    const texts = (selector: string) => expect.poll(() => page.locator(selector).allInnerTexts());
    return { page, pick, texts };
  }

  test('waits for trust, and then checks, completes and goes to definitions', { timeout: 300_000 }, async () => {
    const root = projectWithMistake();
    const started = join(root, 'started');
    const config = `import { appendFileSync } from 'node:fs'; appendFileSync(${JSON.stringify(started)}, 'x'); export default {};`;
    writeFileSync(join(root, 'natleaf.config.mjs'), config);
    const { page, pick, texts } = await openInCode(root);
    await page.getByRole('button', { name: /No, I don't trust/ }).click({ timeout: 120_000 });
    await pick('page.html');
    await texts('.tab.active').toEqual([expect.stringContaining('page.html')]);
    await pick('>Workspaces: Manage Workspace Trust');
    await page
      .getByRole('button', { name: /^Trust/ })
      .first()
      .waitFor();
    await page.waitForTimeout(5000);
    expect(existsSync(started)).toBe(false);
    await page
      .getByRole('button', { name: /^Trust/ })
      .first()
      .click();
    await page.keyboard.press('Escape');

    await pick('page.html');
    await pick('>View: Focus Problems');
    await texts('.marker-message').toContainEqual(expect.stringContaining("Did you mean 'total'?"));
    expect(existsSync(started)).toBe(true);

    await pick('>natleaf: Restart the language server');
    await expect.poll(() => readFileSync(started, 'utf8')).toBe('xx');
    await texts('.marker-message').toContainEqual(expect.stringContaining("Did you mean 'total'?"));

    await page.locator('.view-line').last().click();
    await page.keyboard.type('<p th:text="${order.');
    await texts('.suggest-widget .label-name').toEqual(expect.arrayContaining(['customer', 'total']));
    await page.keyboard.press('Escape');

    await pick(':3:28', 'line 3');
    await page.keyboard.press('F12');
    await texts('.tab.active').toEqual([expect.stringContaining('parts.html')]);
  });

  test('a project inside another is served by its own natleaf alone', { timeout: 300_000 }, async () => {
    const root = projectWithMistake();
    for (const folder of ['node_modules', 'templates']) mkdirSync(join(root, 'inner', folder), { recursive: true });
    symlinkSync(PACKAGE, join(root, 'inner/node_modules/natleaf'));
    writeFileSync(join(root, 'inner/templates/nested.html'), '<p th:iff="true"></p>');
    const { page, pick, texts } = await openInCode(root);
    await page.getByRole('button', { name: /Yes, I trust/ }).click({ timeout: 120_000 });
    await pick('>View: Focus Problems');
    await pick('parts.html');
    await pick('nested.html');
    const messages = ["'total'", 'th:text', 'th:iff'].map((word) => expect.stringContaining(word));
    await texts('.marker-message').toEqual(expect.arrayContaining(messages));
    await page.waitForTimeout(3000);
    expect(await page.locator('.marker-message').count()).toBe(3);
  });
});
