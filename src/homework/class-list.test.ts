import { expect, test } from 'vitest';
import { readClassList } from './class-list.ts';

const read = (content, encoding = 'utf8') =>
  readClassList({ name: 'class.csv', bytes: Buffer.from(content, encoding) });
const namesIn = async (...given) => (await read(...given)).students.map(({ name }) => name);
const NAMES = ['Zoë Müller', 'José Núñez'];

test.each([
  ['a plain list', 'Zoë Müller\nJosé Núñez'],
  ['a typed list', '1. Zoë  Müller \r\n\r\n2) José\u00a0Núñez\r\n'],
  ['decomposed accents', NAMES.join('\n').normalize('NFD')],
  ['a heading', '\ufeffName\nZoë Müller\nJosé Núñez\n'],
  ['two columns of names', 'Last name,First name,Grade\nMüller,Zoë,\nNúñez,José,"1,5"\n,,\n'],
  ['semicolons', 'sep=;\nNr;Name;Vorname\n1;Müller;Zoë\n2;Núñez;José\n'],
  ['a title and a total', 'Spring term\n\nStudent\tGroup\nZoë Müller\tA\nJosé Núñez\tB\nTotal\t2\n'],
  ['a gradebook', 'Student,ID,Quiz\n"    Points Possible",,10\nZoë Müller,101,7\nJosé Núñez,102,8\n'],
  ['a column of roles', 'Students\nName,Role,Notes\nZoë Müller,Student,late\nJosé Núñez,Student,\n'],
  ['no headings', '1,Zoë Müller,z@example.org\n2,José Núñez,j@example.org\n'],
])('reads %s', async (_, text) => {
  expect(await namesIn(text)).toEqual(NAMES);
});

test('reads UTF-16, and says how it reads what Excel saves as plain CSV', async () => {
  expect(await namesIn(`\ufeff${NAMES.join('\r\n')}`, 'utf16le')).toEqual(NAMES);
  const { students, warnings } = await read(`Name\n${NAMES.join('\n')}`, 'latin1');
  expect(students.map(({ name }) => name)).toEqual(NAMES);
  expect(warnings).toEqual([expect.stringMatching(/^class.csv:2: The file is not UTF-8.*"Zoë Müller"/)]);
});

test('a name is no heading for being like one', async () => {
  expect(await namesIn('Student 1\nStudent 2')).toEqual(['Student 1', 'Student 2']);
});

test('a comma stays in a name', async () => {
  for (const text of [
    'Müller, Zoë\nNúñez, José',
    'Name\nMüller, Zoë\n"Núñez, José"',
    'Müller, Zoë;101\nNúñez, José;102',
  ])
    expect(await namesIn(text)).toEqual(['Müller, Zoë', 'Núñez, José']);
});

test('namesakes are told apart, a student listed twice is one, and each such line is named', async () => {
  const { students, warnings } = await read('Name,Student ID\nLi Wei,007\nli wei,008\nLi Wei,007\n,009\n');
  expect(students).toEqual([
    { name: 'Li Wei (007)', id: '007' },
    { name: 'li wei (008)', id: '008' },
  ]);
  expect(warnings.map((text) => text.split(':')[1])).toEqual(['2', '3', '4', '5']);
  expect(new Set(await namesIn('Name\nLi Wei\nLi Wei\nLi Wei (2)')).size).toBe(3);
});

test.each([
  ['Name\nZoë\n"José\nLi\n', /^class.csv:3: A quotation mark/],
  ['Navn;Epost\nZoë;z@example.org\n', /^class.csv:1: No heading/],
  ['Name\n\n', /names no student/],
  ['PK\x03\x04\0\0', /Save the class list as CSV/],
  [`Zoë\n${'x'.repeat(121)}`, /^class.csv:2: A name or id has over 120/],
  ['Zoë\n'.repeat(1001), /^class.csv:1001: A class has at most 1,000/],
])('refuses list %#', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});
