// Times `natleaf check` on a project of typed pages that share a layout, a component and a fragment.
// Each page has a model of its own. Each figure is a whole process, from start to exit, with tsc.
// Usage: node bench/check.js [PAGES] [ROUNDS] [FOLDER OF ANOTHER TYPESCRIPT]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { median } from './measure.js';

const [count = 200, rounds = 5] = process.argv.slice(2, 4).map(Number);
const project = join(import.meta.dirname, '..');
const typescript = resolve(process.argv[4] ?? join(project, 'node_modules/typescript'));

const SHARED = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022" }, "include": ["src"] }',
  'templates/messages.properties': 'total=Total: {0}\nempty=Nothing yet\n',
  'templates/layout.html': `<html><head><title th:text="\${title}">Shop</title></head><body>
    <p th:if="\${user}" th:text="\${user.name}">Ann</p><main layout:fragment="content"></main></body></html>`,
  'templates/parts.html': `<a th:fragment="link(item)" th:href="@{/items/{sku}(sku=\${item.sku})}" th:text="\${item.name}"></a>`,
  'templates/components/card.html': `<section th:fragment="card(heading)"><h2 th:text="\${heading}"></h2><ui:slot/></section>`,
};

const model = (page) => `export interface Line { sku: string; name: string; qty: number; price: number; tags: string[] }
export interface Order { id: number; placed: Date; status: 'open' | 'sent'; lines: Line[]; owner?: { name: string; email: string } }
export interface Page { title: string; user: { name: string } | null; order${page}: Order; form: { note: string; urgent: boolean } }`;

const template = (page, property) => `<!--/* @model import('../src/page${page}').Page */-->
<html layout:decorate="~{layout}"><body><main layout:fragment="content" th:with="order=\${order${page}}">
  <h1 th:text="|\${title} \${order.id}|" th:classappend="\${order.status == 'sent'} ? 'sent'">Order</h1>
  <time th:text="\${#dates.format(order.placed, 'yyyy-MM-dd')}"></time>
  <ui:card th:if="\${order.owner}" th:heading="\${order.owner.name}">[[\${order.owner.email.toLowerCase()}]]</ui:card>
  <p th:if="\${#lists.isEmpty(order.lines)}" th:text="#{empty}"></p>
  <table th:else>
    <tr th:each="line, row : \${order.lines}" th:object="\${line}" th:class="\${row.odd} ? 'odd'">
      <td th:text="\${row.count}"></td><td th:insert="~{parts :: link(\${line})}"></td><td th:text="*{${property}}"></td>
      <td th:text="\${#numbers.formatDecimal(line.qty * line.price, 1, 2)}"></td>
      <td><i th:each="tag : *{tags}" th:text="\${#strings.capitalize(tag)}"></i></td>
    </tr>
  </table>
  <p th:text="#{total(\${#aggregates.sum(order.lines.?[qty > 0].![qty * price])})}"></p>
  <form th:object="\${form}" th:action="@{/orders/{id}(id=\${order.id})}">
    <input th:field="*{note}"><b th:errors="*{note}"></b><input type="checkbox" th:field="*{urgent}">
  </form>
</main></body></html>`;

const folder = mkdtempSync(join(tmpdir(), 'natleaf-bench-'));

function write(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

/** The seconds that one run takes. It has to find the one mistake, and nothing else. */
function check() {
  const start = performance.now();
  const args = [join(project, 'dist/cli.js'), 'check', '--format', 'json'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  const findings = stdout ? JSON.parse(stdout) : [];
  if (findings.length !== 1 || !findings[0].message.includes("Did you mean 'qty'?")) throw new Error(stdout + stderr);
  return seconds;
}

try {
  for (const [name, text] of Object.entries(SHARED)) write(name, text);
  for (let page = 0; page < count; page++) {
    write(`src/page${page}.ts`, model(page));
    write(`templates/page${page}.html`, template(page, page === count - 1 ? 'qtty' : 'qty'));
  }
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(typescript, join(folder, 'node_modules/typescript'), 'junction');
  const { version } = JSON.parse(readFileSync(join(typescript, 'package.json'), 'utf8'));
  const times = Array.from({ length: rounds }, check);
  const range = `${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)}`;
  console.log(
    `${count} typed pages of ${(template(0, 'qty').length / 1024).toFixed(1)} KB; median (range) of ${rounds} runs`,
  );
  console.log(`Node ${process.version}, TypeScript ${version}, ${cpus().length} × ${cpus()[0].model}`);
  console.log(`${median(times).toFixed(2)} s (${range})`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
