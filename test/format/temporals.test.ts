import { afterEach, expect, test, vi } from 'vitest';
import { Temporals } from '../../src/dialects/standard/utilities/temporals.js';
import { context, expectFailure, SHIPPED } from './support.js';

afterEach(() => vi.useRealTimers());

const temporals = new Temporals(context('en-US', 'America/New_York'));
const PAID = '2024-12-01T17:04:09.123456789';
const ZONED = '2024-06-30T23:15+02:00[Europe/Paris]';

function temporal(name, text) {
  return { [Symbol.toStringTag]: `Temporal.${name}`, toString: () => text };
}

test.each([
  [['2024-03-09'], 'March 9, 2024'],
  [['08:30'], '8:30:00 AM'],
  [['2024-03'], 'March 2024'],
  [[PAID], 'December 1, 2024, 5:04:09 PM'],
  [[ZONED], 'June 30, 2024 at 11:15:00 PM CEST'],
  [['2024-06-30T23:15+08:00'], 'June 30, 2024, 11:15:00 PMGMT+08:00'],
  [[SHIPPED], '2024-03-09T14:05:07.042Z'],
  [['2024-03-09', 'de_DE'], '9. März 2024'],
  [['2024-03', { toString: () => 'zh_CN_#Hans' }], '2024 三月'],
  [['2024-03-09', 'dd-MM'], '09-03'],
  [['2024-03-09', 'MMMM', 'fr'], 'mars'],
  [['2024-03-09', 'SHORT'], '3/9/24'],
  [[PAID, 'MEDIUM', 'de-DE'], '01.12.2024, 17:04:09'],
  [[PAID, 'S SSSS n A'], '1 1234 123456789 61449123'],
  [[PAID, 'uuuu QQ QQQ QQQQ MMMMM e ppH[:mm]'], '2024 04 Q4 4th quarter D 1 17:04'],
  [[ZONED, 'VV O OOOO X xxx ZZZZZ'], 'Europe/Paris GMT+2 GMT+02:00 +02 +02:00 +02:00'],
  [['2024-01-10T06:00-03:30', 'H X z'], '6 -0330 -03:30'],
  [['2024-01-10T06:00Z', 'H X x Z'], '6 Z +00 +0000'],
  [['-0001-01-01', 'u y G'], '-1 2 BC'],
  [[PAID, 'd H:mm', 'Asia/Tokyo'], '2 7:04'],
  [[PAID, 'H:mm xxx', '+01'], '23:04 +01:00'],
  [['2024-03-09', 'd H:mm', 'Pacific/Honolulu'], '9 0:00'],
  [[temporal('Instant', '2024-03-09T14:05:00Z'), 'H:mm'], '9:05'],
  [[temporal('PlainDate', '2024-03-09[u-ca=gregory]'), 'd'], '9'],
  [[null, 'd'], null],
])('format %o', (args, expected) => {
  expect(temporals.format(...args)).toBe(expected);
});

test.each([
  ['formatISO', ['2024-03-09'], '2024-03-09T00:00:00.000-0500'],
  ['dayOfWeek', [PAID], 7],
  ['nanosecond', [PAID], 123456789],
  ['hour', [ZONED], 23],
  ['arrayMonthName', [['2024-03', null]], ['March', null]],
  ['create', [2024, 2, 29], '2024-02-29'],
  ['create', [2024, 2, 29, 6, 5], '2024-02-29T06:05'],
  ['create', [2024, 2, 29, 6, 5, 0, 1000], '2024-02-29T06:05:00.000001'],
  ['createDate', ['2024-11-28'], '2024-11-28'],
  ['createDate', ['31.04.24', 'dd.MM.yy'], '2024-04-30'],
  ['createDate', ['Thu, 28 November 2024', 'EEE, d MMMM y'], '2024-11-28'],
  ['createDateTime', ['2024-11-28T10:00:00'], '2024-11-28T10:00'],
  ['createDateTime', ['202402291305', 'yMMddHHmm'], '2024-02-29T13:05'],
  ['createDateTime', ['1/2/2024 12 AM', 'd/M/y h[:mm] a'], '2024-02-01T00:00'],
])('%s %o', (method, args, expected) => {
  expect(temporals[method](...args)).toEqual(expected);
});

test('now and today', () => {
  vi.useFakeTimers({ now: new Date('2024-03-09T02:00:00Z') });
  expect(temporals.createNow()).toBe('2024-03-08T21:00');
  expect(temporals.createToday()).toBe('2024-03-08');
  expect(temporals.createNowForTimeZone('+09:00')).toBe('2024-03-09T11:00+09:00');
  expect(temporals.createTodayForTimeZone('Asia/Tokyo')).toBe('2024-03-09T00:00+09:00[Asia/Tokyo]');
  expect(temporals.format('08:30', 'MM-dd HH:mm')).toBe('03-08 08:30');
});

test.each([
  ['format', [PAID, 'ddd']],
  ['format', [PAID, 'd#']],
  ['format', [PAID, 'd]']],
  ['format', [PAID, 'd', 'Mars/Olympus']],
  ['format', ['25:00', 'H']],
  ['hour', ['2024-03-09']],
  ['year', ['08:30']],
  ['day', ['2024-03']],
  ['create', [2023, 2, 29]],
  ['createDate', ['2024-11-28T10:00']],
  ['createDate', ['Mon 2024-11-28', 'EEE y-MM-dd']],
  ['createDateTime', ['2024-11-28 10:00', 'y-MM-dd hh:mm']],
  ['createNowForTimeZone', [null]],
])('%s refuses %o', (method, args) => {
  expectFailure(() => temporals[method](...args));
});

test('a polluted Object.prototype does not reach Intl', () => {
  Object.assign(Object.prototype, { dateStyle: 'full', hour12: true });
  let text;
  try {
    text = temporals.format(PAID, 'EEEE d MMMM', 'is');
  } finally {
    delete Object.prototype.dateStyle;
    delete Object.prototype.hour12;
  }
  expect(text).toBe('sunnudagur 1 desember');
});
