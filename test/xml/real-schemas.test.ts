// Messages for published schemas, which are not part of the project. Without them, these tests are skipped.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MemoryTemplateResolver, TemplateEngine, zdyDialect } from '../../src/index.js';
import { parseXml } from '../../src/xml/index.js';
import { loadSchema } from '../../src/xml/xsd/index.js';

const SCHEMAS = join(import.meta.dirname, '../../../shared/xsd');

const templates = {
  'transfer.xml': `<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.03"><CstmrCdtTrfInitn>
  <GrpHdr>
    <MsgId>M-1</MsgId>
    <CreDtTm th:text="\${#xs.dateTime(created)}"/>
    <NbOfTxs th:text="\${#xs.integer(payments.size())}"/>
    <CtrlSum th:text="\${#xs.decimal(#aggregates.sum(payments.![amount]), 2)}"/>
    <InitgPty><Nm zdy:optional="" th:text="\${debtor}"/></InitgPty>
  </GrpHdr>
  <PmtInf>
    <PmtInfId>P-1</PmtInfId>
    <PmtMtd>TRF</PmtMtd>
    <BtchBookg zdy:optional="" th:text="\${#xs.boolean(batch)}"/>
    <ReqdExctnDt th:text="\${#xs.date(created)}"/>
    <Dbtr><Nm zdy:optional="" th:text="\${debtor}"/></Dbtr>
    <DbtrAcct><Id><IBAN>DE00000000000000000001</IBAN></Id></DbtrAcct>
    <DbtrAgt><FinInstnId/></DbtrAgt>
    <th:block th:each="payment : \${payments}"><CdtTrfTxInf th:replace="~{payment.xml}"/></th:block>
  </PmtInf>
</CstmrCdtTrfInitn></Document>`,
  'payment.xml': `<CdtTrfTxInf>
  <PmtId><EndToEndId th:text="|E-\${paymentStat.count}|"/></PmtId>
  <Amt><InstdAmt Ccy="EUR" th:text="\${#xs.decimal(payment.amount, 2)}"/></Amt>
  <Cdtr zdy:optional="">
    <Nm zdy:optional="" th:text="\${payment.name}"/>
    <PstlAdr zdy:optional=""><Ctry zdy:optional="" th:text="\${payment.country}"/></PstlAdr>
  </Cdtr>
  <RmtInf zdy:optional=""><Ustrd zdy:optional="" th:text="\${payment.purpose}"/></RmtInf>
</CdtTrfTxInf>`,
  'sitemap.xml': `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url th:each="page : \${pages}">
    <loc th:text="@{https://shop.example/search(q=\${page.query},page=1)}"/>
    <lastmod zdy:optional="" th:text="\${#xs.dateTime(page.changed)}"/>
    <changefreq zdy:optional="" th:text="\${page.frequency}"/>
    <priority zdy:optional="" th:text="\${#xs.decimal(page.priority, 1)}"/>
  </url>
</urlset>`,
};

const engine = new TemplateEngine({
  resolvers: [new MemoryTemplateResolver(templates)],
  dialects: [zdyDialect()],
  xml: 'exact',
});
const AWKWARD = 'A & B ]]> <😀>';

async function render(name, schemaFile, model) {
  const schema = await loadSchema(join(SCHEMAS, schemaFile));
  const bytes = await engine.processToBytesAsync(name, model, { schema, locale: 'ar-EG', timeZone: 'Asia/Kolkata' });
  const root = parseXml(bytes);
  return (element) => Array.from(root.selectNodes(`//${element}`), (node) => node.text);
}

describe.runIf(existsSync(SCHEMAS))('a pain.001 credit transfer', () => {
  const transfer = (payments) =>
    render('transfer.xml', 'pain.001.001.03.xsd', { created: new Date(0), debtor: AWKWARD, batch: false, payments });

  test('is valid from awkward data', async () => {
    const texts = await transfer([
      { amount: 0.1 + 0.2, name: AWKWARD, country: 'NO', purpose: 0 },
      { amount: 1.005, name: '', country: null, purpose: null },
      { amount: 1e-7, name: null, purpose: '' },
    ]);
    expect(texts('InstdAmt')).toEqual(['0.30', '1.01', '0.00']);
    expect(texts('Nm')).toEqual([AWKWARD, AWKWARD, AWKWARD]);
    expect(['CreDtTm', 'BtchBookg', 'Ctry', 'Ustrd'].flatMap(texts)).toEqual([
      '1970-01-01T05:30:00+05:30',
      'false',
      'NO',
      '0',
    ]);
    expect([texts('Cdtr').length, texts('RmtInf').length]).toEqual([1, 1]);
  });

  test("names the fragment's line that made it invalid", async () => {
    await expect(transfer([{ amount: 1 }, { amount: 2, country: 'Norway' }])).rejects.toMatchObject({
      code: 'SCHEMA',
      template: 'payment.xml',
      line: 6,
      column: 30,
      xpath: '/Document/CstmrCdtTrfInitn/PmtInf/CdtTrfTxInf[2]/Cdtr/PstlAdr/Ctry',
    });
  });
});

describe.runIf(existsSync(SCHEMAS))('a sitemap', () => {
  const sitemap = (pages) => render('sitemap.xml', 'sitemap.xsd', { pages });

  test('is valid from awkward data', async () => {
    const texts = await sitemap([
      { query: AWKWARD, changed: new Date(0), frequency: 'daily', priority: 0.1 + 0.2 },
      { query: '', changed: null, frequency: '', priority: 0 },
      { query: 'x', frequency: null, priority: null },
    ]);
    expect(texts('loc').map((url) => new URL(url).searchParams.get('q'))).toEqual([AWKWARD, '', 'x']);
    expect(['lastmod', 'changefreq', 'priority'].flatMap(texts)).toEqual([
      '1970-01-01T05:30:00+05:30',
      'daily',
      '0.3',
      '0.0',
    ]);
  });

  test('names the line that made it invalid', async () => {
    await expect(sitemap([{ query: 'a' }, { query: 'b', priority: 2 }])).rejects.toMatchObject({
      code: 'SCHEMA',
      line: 7,
      xpath: '/urlset/url[2]/priority',
    });
  });
});
