// A project of typed pages that share a layout, a component and a fragment. Each page has a model of its own.
import { mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const SHARED = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json':
    '{ "compilerOptions": { "strict": true, "module": "nodenext", "target": "es2022" }, "include": ["src"] }',
  'templates/messages.properties': 'total=Total: {0}\nempty=Nothing yet\n',
  'templates/layout.html': `<html><head><title th:text="\${title}">Shop</title></head><body>
    <p th:if="\${user}" th:text="\${user.name}">Ann</p><main layout:fragment="content"></main></body></html>`,
  'templates/parts.html': `<a th:fragment="link(item)" th:href="@{/items/{sku}(sku=\${item.sku})}" th:text="\${item.name}"></a>`,
  'templates/components/card.html': `<section th:fragment="card(heading)"><h2 th:text="\${heading}"></h2><ui:slot/></section>`,
};

export const model = (
  page,
) => `export interface Line { sku: string; name: string; qty: number; price: number; tags: string[] }
export interface Order { id: number; placed: Date; status: 'open' | 'sent'; lines: Line[]; owner?: { name: string; email: string } }
export interface Page { title: string; user: { name: string } | null; order${page}: Order; form: { note: string; urgent: boolean } }`;

export const template = (page, property) => `<!--/* @model import('../src/page${page}').Page */-->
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

/** Gives the new folder. The last page has the project's one mistake. */
export function writeProject(count, typescript = join(import.meta.dirname, '../node_modules/typescript')) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'natleaf-bench-')));
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const [name, text] of Object.entries(SHARED)) write(name, text);
  for (let page = 0; page < count; page++) {
    write(`src/page${page}.ts`, model(page));
    write(`templates/page${page}.html`, template(page, page === count - 1 ? 'qtty' : 'qty'));
  }
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(typescript, join(folder, 'node_modules/typescript'), 'junction');
  return folder;
}
