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

const [field, iso, adjusters] = ['ChronoField', 'IsoFields', 'TemporalAdjusters'].map(
  (name) => `T(java.time.temporal.${name})`,
);

rows('static methods as properties', [
  ['T(java.time.LocalDate).now.year > 2000', 'true'],
  ['T(java.util.Locale).default == #locale', 'true'],
  ['T(Math).max', ['EVALUATION']],
]);

rows('ordinals', [
  ['T(shop.Role).GUEST.ordinal() + role.ordinal', '1'],
  ['T(shop.Size).LARGE.ordinal()', '1'],
  ['T(java.time.DayOfWeek).values().![ordinal()]', '[0, 1, 2, 3, 4, 5, 6]'],
  ['T(java.time.Month).values()[2].getDisplayName(T(java.time.format.TextStyle).SHORT, T(java.util.Locale).US)', 'Mar'],
  ['name.ordinal()', ['EVALUATION', 'List its enum']],
]);

test('a name that two enums have in different places has no ordinal', () => {
  const engine = new TemplateEngine({ types: { A: { X: 'X' }, B: { Y: 'Y', X: 'X' } } });
  expect(() => engine.processString("[[${'X'.ordinal()}]]")).toThrow('several enums');
});

rows('fields and adjusters', [
  [`'2024-03-05'.get(${field}.DAY_OF_WEEK)`, '2'],
  [`'2021-01-03'.get(${iso}.WEEK_OF_WEEK_BASED_YEAR)`, '53'],
  [`'2024-12-30'.get(${iso}.WEEK_BASED_YEAR)`, '2025'],
  [`'2024-03-05'.get(${field}.HOUR_OF_DAY)`, ['EVALUATION', 'has no time']],
  [`'2024-03-05'.with(${field}.DAY_OF_MONTH, 9)`, '2024-03-09'],
  [`'2024-02-05T10:00'.with(${adjusters}.lastDayOfMonth())`, '2024-02-29T10:00'],
  [`'2024-03-05'.with(${adjusters}.next('TUESDAY'))`, '2024-03-12'],
  [`'2024-03-05'.with(${adjusters}.previousOrSame('TUESDAY'))`, '2024-03-05'],
  [`'2024-03-05'.with(${adjusters}.previous('WEDNESDAY'))`, '2024-02-28'],
  [`'2024-03-05'.with(${adjusters}.lastInMonth('FRIDAY'))`, '2024-03-29'],
  ["'2024-03-05'.with(T(java.time.DayOfWeek).SUNDAY)", '2024-03-10'],
  ["'2024-03-05T10:00'.with(T(java.time.LocalTime).MIN)", '2024-03-05T00:00'],
  ["'2024-03-05'.with('soon')", ['EVALUATION']],
  ["'2024-03-03T12:00'.get(T(java.util.Calendar).DAY_OF_WEEK) == T(java.util.Calendar).SUNDAY", 'true'],
  ['T(java.util.Calendar).getInstance().get(T(java.util.Calendar).YEAR) > 2000', 'true'],
  ['{1, 2}.with(0, 3)', '[3, 2]'],
  ["'2024-03-05'.plus(T(java.time.Period).ofWeeks(1))", '2024-03-12'],
  ['T(java.time.Duration).ofHours(10) > T(java.time.Duration).ofHours(9)', 'true'],
  ["T(java.time.Duration).ofMillis(-500).minus('PT1M')", 'PT-1M-0.5S'],
]);

rows('less common classes', [
  ["T(java.time.Month).FEBRUARY.length(true) + ' ' + T(java.time.Month).MARCH.length(false)", '29 31'],
  [
    "'2024-03-05'.format(T(java.time.format.DateTimeFormatter).ofLocalizedDate(T(java.time.format.FormatStyle).LONG).withLocale('de'))",
    '5. März 2024',
  ],
  ['T(java.util.Base64).encoder.encodeToString({104, -1})', 'aP8='],
  ['T(java.util.Optional).ofNullable(null).orElse(n)', '7'],
  ['T(java.util.stream.IntStream).rangeClosed(1, 3).toArray()', '[1, 2, 3]'],
  ['T(java.util.stream.IntStream).range(0, 2000000000)', ['LIMIT']],
  ['new java.util.HashSet({1, 1, 2}).size()', '2'],
  ['new java.util.Random().nextInt(4, 5) + new java.util.Random().nextInt(1)', '4'],
  [' {n} instanceof T(Iterable)', 'true'],
  [' {n, 1}.stream().findFirst().get() + {}.stream().findAny().orElse(1)', '8'],
]);
