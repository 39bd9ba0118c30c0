import { expect, test } from 'vitest';
import { javaTypes, TemplateEngine } from '../../src/index.js';
import { cases, type Case } from '../support/cases.js';

class Size {
  static readonly SMALL = new Size('S');
  static readonly LARGE = new Size('L');
  constructor(readonly label: unknown) {}
  static kindOf(value: unknown) {
    return typeof value;
  }
}

const types = {
  ...javaTypes,
  'shop.Role': Object.freeze({ ADMIN: 'ADMIN', GUEST: 'GUEST' }),
  // What TypeScript makes of `enum Level { LOW, HIGH }`.
  'shop.Order$Level': { 0: 'LOW', 1: 'HIGH', LOW: 0, HIGH: 1 },
  'shop.Size': Size,
  'shop.ShoeSize': class extends Size {},
};
const shared = { engine: { types, integerDivision: true }, model: { n: 7, role: 'ADMIN', big: 7n, name: 'Math' } };

function rows(title: string, list: [string, string | Exclude<Case['error'], string | undefined>][]) {
  const toCase = ([source, result]: (typeof list)[number]): Case => ({
    template: `[[\${${source}}]]`,
    ...(typeof result === 'string' ? { output: result } : { error: result }),
  });
  cases(title, list.map(toCase), shared);
}

rows("an application's types", [
  ['role == T(shop.Role).ADMIN', 'true'],
  ["'' + T(shop.Role).values() + T(shop.Role).valueOf('GUEST').name()", '[ADMIN, GUEST]GUEST'],
  ["T(shop.Role).valueOf('NOBODY')", ['EVALUATION', 'no constant']],
  ['T(shop.Role).ADMN', ['EVALUATION', 'ADMIN']],
  ["T(shop.Order$Level).values() + ' ' + T(shop.Order.Level).LOW", '[0, 1] 0'],
  ['T(shop.Size).values().![label]', '[S, L]'],
  ["T(shop.ShoeSize).kindOf(new java.math.BigDecimal('1.50'))", 'number'],
  ["new shop.Size('M').label", 'M'],
  ['new shop.ShoeSize(1) instanceof T(shop.Size) and role instanceof T(shop.Role)', 'true'],
  ['n instanceof T(shop.Size) or n instanceof T(shop.Role)', 'false'],
  ['new shop.Role()', ['EVALUATION', 'cannot be made']],
  ['T(shop.Colour).RED', ['EXPRESSION_SYNTAX', "types: { 'shop.Colour': Colour }"]],
  ['new shop.Colour[]{1}', ['EXPRESSION_SYNTAX', 'not listed']],
  ['T(System).exit(0)', ['EXPRESSION_SYNTAX', 'not listed']],
  ['T(constructor).name', ['EXPRESSION_SYNTAX', 'not listed']],
  ["T(shop.Size).constructor('1')", ['EVALUATION', 'no method']],
  ['T(shop.ShoeSize).prototype', ['EVALUATION', 'no constant']],
  ['T(shop.ShoeSize).call(1)', ['EVALUATION', 'no method']],
  ["T(Math)['max'].constructor", ''],
  ['T(__${name}__).PI', ['FORBIDDEN', 'the name of a type']],
]);

rows('javaTypes', [
  ["new int[]{1, n} + ' ' + new int[2] + new String[]{'a'} + new String('b')", '[1, 7] [0, 0][a]b'],
  ["T(Integer).parseInt('-ff', 16) + T(Integer).toHexString(-1)", '-255ffffffff'],
  ["T(Integer).parseInt('2147483648')", ['EVALUATION', '32 bits']],
  ['T(Long).MAX_VALUE', '9223372036854775807'],
  ["T(String).join('-', {1, 2}) + T(String).valueOf(null)", '1-2null'],
  ["T(String).format(T(java.util.Locale).GERMANY, '%,.2f', 1234.5)", '1.234,50'],
  ["new java.math.BigDecimal('1.005').setScale(2, T(java.math.RoundingMode).HALF_UP)", '1.01'],
  ['T(java.math.BigDecimal).valueOf(150, 2)', '1.50'],
  ["new java.text.SimpleDateFormat('d MMM yyyy').format(new java.util.Date(0))", '1 Jan 1970'],
  ["new java.text.DecimalFormat('#,##0.00').format(1234.5)", '1,234.50'],
  ['T(java.text.NumberFormat).getInstance().format(1234.5678)', '1,234.568'],
  ["T(java.net.URLEncoder).encode('a b/é', 'UTF-8')", 'a+b%2F%C3%A9'],
  ['T(java.util.Arrays).asList(1, n).contains(7) and T(java.util.Objects).nonNull(n)', 'true'],
  ["T(org.springframework.util.StringUtils).hasText(' ')", 'false'],
  ['T(java.time.LocalDateTime).of(2024, T(java.time.Month).MAY, 1, 9, 30)', '2024-05-01T09:30'],
  ["T(java.time.LocalTime).of(9, 5) + ' ' + T(java.time.YearMonth).of(2024, 2)", '09:05 2024-02'],
  ['T(java.time.LocalDate).of(2023, 2, 29)', ['EVALUATION', 'no date']],
  [
    "T(java.time.LocalDate).parse('05.03.2024', T(java.time.format.DateTimeFormatter).ofPattern('dd.MM.yyyy'))",
    '2024-03-05',
  ],
  ["T(java.time.format.DateTimeFormatter).ofPattern('d MMMM').format('2024-03-05')", '5 March'],
  ['T(java.time.Instant).ofEpochSecond(60)', '1970-01-01T00:01:00Z'],
  ['T(java.time.Year).now().getValue() > 2020 and T(java.time.Year).of(2024).leap', 'true'],
  ["T(java.time.temporal.ChronoUnit).MONTHS.between('2024-01-31', '2024-03-30')", '1'],
  ["T(java.time.Period).between('2000-01-31', '2024-03-01')", 'P24Y1M1D'],
  ["T(java.time.Duration).between('2024-03-05T10:00', '2024-03-05T11:30:05')", 'PT1H30M5S'],
  ['n instanceof T(Integer) and 1.5 instanceof T(Double) and !(n instanceof T(String))', 'true'],
]);

rows('integerDivision', [
  ['big / 2', '3'],
  ['n / -2.0', '-3.5'],
  ['n / 2d', '3.5'],
  ['(n + 0.0) / 2', '3.5'],
  ['n / 2 * 1.0', '3'],
  ['n.doubleValue() / 2', '3.5'],
  ['T(Math).floor(n) / 2', '3.5'],
  ['T(Math).round(n * 1.0) / 2', '3'],
  ['big / 0', ['EVALUATION', 'Division by zero']],
]);

cases(
  'places',
  [
    ...[
      '<p th:utext="${T(Math).PI}"></p>',
      '<p th:onclick="${T(Math).PI}"></p>',
      '<p th:insert="${new String(name)}"></p>',
      '<p th:text="__${T(Math).PI}__"></p>',
    ].map((template): Case => ({ template, error: ['FORBIDDEN', 'th:with'] })),
    { template: '<p th:with="m=${T(Math)}" th:utext="${m.abs(-1)}"></p>', output: '<p>1</p>' },
    { template: '<a th:href="@{/a(n=${T(Math).abs(-1)})}"></a>', output: '<a href="/a?n=1"></a>' },
    { template: '[[${n} / 2]]', output: '3.5' },
    { template: '[[${T(Math).E}]]', engine: {}, error: ['EXPRESSION_SYNTAX', 'types: { ...javaTypes }', '1:1'] },
    {
      template: '[[${T(java.time.OffsetDateTime).now().endsWith("+09:00")}]]',
      options: { timeZone: 'Asia/Tokyo' },
      output: 'true',
    },
  ],
  shared,
);

test('each of javaTypes has a class', () => {
  const engine = new TemplateEngine({ types });
  for (const name of Object.keys(javaTypes)) expect(engine.processString(`[[\${T(${name}) != null}]]`)).toBe('true');
});

test('a type that is undefined is refused at once', () => {
  expect(() => new TemplateEngine({ types: { 'shop.Role': undefined as never } })).toThrow("types['shop.Role']");
});
