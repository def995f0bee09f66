import { describe, expect, test } from '@jest/globals';
import { silentLog } from '@jsd/kit';
import { readUserTypes } from '../src/audit/user-types.ts';
import { readAliases } from '../src/commits/aliases.ts';
import { readManifest } from '../src/commits/manifest.ts';
import { fileWith, utf16le } from './support/harness.ts';

async function withWarnings(read, content) {
  const warnings = [];
  const result = await read(fileWith(content), {
    ...silentLog,
    warn: (line) => warnings.push(line),
  });
  return { result, warnings };
}

const asSaved = (csv) => [
  ['plain', csv],
  ['with a byte-order mark and CRLF', `\uFEFF${csv.replaceAll('\n', '\r\n')}`],
  ['with CR alone', csv.replaceAll('\n', '\r')],
  ['in UTF-16 with tabs', utf16le(csv.replaceAll(',', '\t'))],
  ['with semicolons', csv.replaceAll(',', ';')],
  ['with a sep= line', `sep=;\n${csv.replaceAll(',', ';')}`],
  ['with a header in capitals', csv.replace(/.*/, (header) => header.toUpperCase())],
  ['with blank rows', `\n,,\n${csv.replaceAll('\n', '\n,,\n \n')}`],
  ['with a title', `"Our" people; March, 2024\n\n${csv}`],
  ['with spaces and quotes', csv.replace(/[^,\n]+/g, ' "$&" ')],
  ['with an empty first column and a further one', csv.replace(/.+/g, ',$&,note')],
  ['with its columns reversed', csv.replace(/.+/g, (row) => row.split(',').reverse().join())],
];

describe('aliases', () => {
  const csv = 'author,email,organization\nZoë Ash,zoe@example.com,Ash Ltd\n,bo@example.com,\n';

  test.each(asSaved(csv))('%s', async (_, content) => {
    const { result, warnings } = await withWarnings(readAliases, content);
    expect(Object.fromEntries(result)).toEqual({
      'zoe@example.com': { author: 'Zoë Ash', organization: 'ash ltd' },
      'bo@example.com': {},
    });
    expect(warnings).toEqual([]);
  });

  test('the last row for an email wins, and unusable rows are counted', async () => {
    const rows = 'Author;E-mail;Organisation\nA;a@x;\n"Ash; A";a@x\nNobody;;x\nAsh;B;b@x;y\n';
    const { result, warnings } = await withWarnings(readAliases, rows);
    expect([...result]).toEqual([['a@x', { author: 'Ash; A' }]]);
    expect(warnings).toEqual([
      expect.stringContaining(':3 names a@x again'),
      expect.stringMatching(/1 without an email \(first at .*:4\), 1 with more cells/),
    ]);
  });

  test.each([
    ['a code page', Buffer.from(csv, 'latin1'), /:2 is not UTF-8 text.*CSV UTF-8/],
    ['a missing column', 'author,email\nA,a@x\n', /columns author, email and organization/],
    ['an open quote', `${csv}"A,a@x,x\n`, /not valid CSV.*line 4/],
  ])('%s is refused', async (_, content, message) => {
    await expect(readAliases(fileWith(content), silentLog)).rejects.toThrow(message);
  });
});

describe('user types', () => {
  test.each([
    ...asSaved('id,type\n1000001,human\n7,Build Bot\n1000001,ci\n'),
    ['with any header', 'Konto,Art\n1000001,ci\n7,Build Bot\n'],
    ['with no header', '1000001,ci\n7,Build Bot\n'],
    ['with formatted numbers', 'id;type\n1.000.001;ci\n7,00;Build Bot\n'],
  ])('%s', async (_, content) => {
    expect(Object.fromEntries(await readUserTypes(fileWith(content)))).toEqual({
      1000001: 'ci',
      7: 'Build Bot',
    });
  });

  test.each([
    ['id,type\njenkins,bot\n7,bot\n', /:2 has "jenkins" for an id/],
    ['id,type\n1.00E+06,bot\n', /:2 has "1.00E\+06"/],
    ['id;type\n1.000;bot\n', /:2 has "1.000"/],
    ['{"7": "bot"}', /needs the header id,type/],
  ])('%j is refused', async (content, message) => {
    await expect(readUserTypes(fileWith(content))).rejects.toThrow(message);
  });
});

describe('a manifest', () => {
  const xml = `<manifest>
    <project name="tools/café.git" path="w"><project name="nested"/></project>
    <!-- <project name="retired"/> -->
    <project name="r&amp;d" revision="refs/tags/v2"/>
    <project name="tools/café" revision="main"/>
    <default revision=" main "/>
  </manifest>`;
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${xml}`;

  test.each([
    ['plain', xml],
    ['with a byte-order mark and a blank line', `\uFEFF\r\n${declared('UTF-8')}`],
    ['in UTF-16', utf16le(declared('UTF-8'))],
    ['in the code page that it declares', Buffer.from(declared('ISO-8859-1'), 'latin1')],
  ])('%s gives each name and revision once', async (_, content) => {
    expect(await readManifest(fileWith(content), silentLog)).toEqual([
      { name: 'tools/café', revision: 'main' },
      { name: 'r&d', revision: 'refs/tags/v2' },
    ]);
  });

  test('says what it leaves out', async () => {
    const manifest = '<manifest><include name="more.xml"/><project/><project name="a"/></manifest>';
    const { result, warnings } = await withWarnings(readManifest, manifest);
    expect(result).toEqual([{ name: 'a' }]);
    expect(warnings).toEqual([
      expect.stringContaining('without a name'),
      expect.stringContaining('<include>'),
    ]);
  });

  test.each([
    [
      'an entity',
      '<!DOCTYPE m [<!ENTITY e "core">]><manifest><project name="&e;"/></manifest>',
      /Entities are not expanded/,
    ],
    [
      'an external entity',
      `<!DOCTYPE m [<!ENTITY e SYSTEM "${fileWith('<project name="a"/>')}">]><manifest>&e;</manifest>`,
      /Entities are not expanded/,
    ],
    ['no end', '<manifest><project name="a"/>', /not valid XML.*unclosed tag/],
    ['no project', '<manifest/>', /has no <project>/],
  ])('with %s is refused', async (_, content, message) => {
    await expect(readManifest(fileWith(content), silentLog)).rejects.toThrow(message);
  });
});
