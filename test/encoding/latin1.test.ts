import iconv from 'iconv-lite';
import { expect, onTestFinished, test, vi } from 'vitest';
import { decodeText } from '../../src/engine/support/encoding/decode.js';

function warningsOf(text, savedAs, encoding?) {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  const options = { name: `${savedAs}.properties`, kind: 'properties', encoding } as const;
  for (let reads = 0; reads < 2; reads++) decodeText(iconv.encode(`a=b\n${text}`, savedAs), options);
  return emit.mock.calls.map(([message]) => message);
}

test.each([
  ['k=欢迎光临', 'gbk'],
  ['k=是', 'gb2312'],
  ['k=ようこそ', 'shift_jis'],
  ['k=Добро пожаловать', 'windows-1251'],
  ['k=환영합니다', 'euc-kr'],
  ['k=było', 'iso-8859-2'],
  ['k=5 €', 'windows-1252'],
])('%s in %s gets one warning', (text, savedAs) => {
  const warning = new RegExp(`^${savedAs}.properties:2: .*"encoding" option .--input-encoding`);
  expect(warningsOf(text, savedAs)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['k=Größe, informações, ¿Qué?, 5 m³, «\xa0été\xa0», päättää', 'latin1'],
  ['k=Þú ert með þýðingu á íslensku', 'latin1'],
  ['# 欢迎光临\nk=\\u6b22', 'gbk'],
  ['k=欢迎光临', 'gbk', 'gbk'],
  ['k=ÀÉÎÕÜ', 'latin1', 'latin1'],
])('%j in %s gets none', (text, savedAs, encoding?) => expect(warningsOf(text, savedAs, encoding)).toEqual([]));
