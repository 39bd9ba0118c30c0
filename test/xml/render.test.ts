import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { folderWith } from '../support/folder.js';
import { natleaf } from './command.js';

const FILES = {
  'city.XML': iconv.encode('<?xml version="1.0" encoding="GBK"?><city id="1">北京</city>', 'gbk'),
  'bad.xml': '<a>\n</b>',
  'names.txt': "[(${root.text})] [(${city.attribute('id')})]",
  'list.xml': '<l>\n <i th:each="i : ${ {1, 2} }" th:text="${i}"/></l>',
  'crlf.xml': '<l>\r\n<i/></l>',
  'open.xml': '<l>[(${tag})]</l>',
  'page.html': '<p><br></p>',
};

test.each([
  ['names.txt -d city.XML', '北京 1'],
  ['names.txt -d city.XML -d -', 'piped 1'],
  ['list.xml --format pretty', '<l>\n  <i>1</i>\n  <i>2</i>\n</l>\n'],
  ['list.xml --format compact', '<l><i>1</i><i>2</i></l>'],
  ['crlf.xml --format pretty', '<l>\r\n  <i/>\r\n</l>\r\n'],
  ['page.html --format pretty', '<p><br></p>'],
])('render %s', (line, out) => {
  expect(natleaf(folderWith(FILES).root, `render ${line}`, '<a>piped</a>')).toEqual({ status: 0, out, err: '' });
});

test.each([
  ['names.txt -d bad.xml', 1, 'bad.xml:2:1'],
  ['names.txt -d city.XML --set root.a=1', 2, 'read-only'],
  ['list.xml --format tidy', 2, 'pretty or compact'],
  ['open.xml --set tag=<i> --format pretty', 1, '(output):1:7'],
])('render %s fails', (line, status, words) => {
  const result = natleaf(folderWith(FILES).root, `render ${line}`);
  expect(result).toEqual({ status, out: '', err: expect.stringContaining(words) });
});
