import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { OTEL_PEER_TAGS } from '@jsd/core';
import { jobSettings } from '@jsd/engine';
import { requestSettings, Secrets, SettingsReader, settingGroup, silentLog, types } from '@jsd/kit';

const folder = mkdtempSync(join(tmpdir(), 'jsd-settings-'));
afterAll(() => rmSync(folder, { recursive: true }));

const login = settingGroup('Login', {
  password: { name: 'PASSWORD', type: types.text, secret: true, help: '' },
  pin: { name: 'PIN', type: types.integer(0, 9), secret: true, help: '' },
});

function read(environment) {
  const settings = new SettingsReader(environment, new Secrets());
  const values = [jobSettings, requestSettings, login].map((group) => settings.read(group));
  settings.finish(silentLog);
  return Object.assign({}, ...values);
}

test.each([
  ...['true', 'TRUE', 'yes', '1', 'on', ' True\n', '"true"', "'yes'"].map((text) => [
    { JSD_SPAN_LINKS: text },
    { spanLinks: true },
  ]),
  ...['false', 'No', '0', 'OFF'].map((text) => [{ JSD_SELF_LINKS: text }, { selfLinks: false }]),
  ...['', '  ', '""'].map((text) => [{ JSD_SELF_LINKS: text }, { selfLinks: true }]),
  [{ PEER_SERVICE_TAG: ' db.name , peer.service, ' }, { peerTags: ['db.name', 'peer.service'] }],
  [{ PEER_SERVICE_TAG: 'mine,OTEL' }, { peerTags: ['mine', ...OTEL_PEER_TAGS] }],
  [{ JSD_MIDNIGHT_MARGIN: '1H 30m' }, { marginMs: 5_400_000 }],
  [{ JSD_MIDNIGHT_MARGIN: '0' }, { marginMs: 0 }],
  [{ JSD_MAX_SKIPPED: '2,5 %' }, { maxSkipped: 0.025 }],
  [{ JSD_MAX_SKIPPED: '0.5' }, { maxSkipped: 0.5 }],
  [{ JSD_MAX_SPANS_PER_SECOND: '10,000' }, { spansPerSecond: 10_000 }],
  [{ SPARK_MASTER: 'LOCAL[ 3 ]' }, { master: { kind: 'local', threads: 3 } }],
  [{ SPARK_MASTER: 'local' }, { master: { kind: 'local', threads: 1 } }],
  [{ SPARK_MASTER: 'Spark://m:7077/' }, { master: { kind: 'cluster', url: 'spark://m:7077' } }],
  [{ SPARK_MASTER: 'yarn' }, { master: { kind: 'cluster', url: 'yarn' } }],
  [{ PASSWORD: ' "pass word" \r\n' }, { password: ' "pass word" ' }],
])('%j reads as %j', (environment, values) => {
  expect(read(environment)).toMatchObject(values);
});

test.each([
  [{ JSD_SPAN_LINKS: 'maybe' }, 'JSD_SPAN_LINKS must be true or false, not "maybe".'],
  [{ DATE: '01/02/2026' }, 'DATE: "01/02/2026" is ambiguous.'],
  [{ JSD_MAX_SKIPPED: '5' }, 'JSD_MAX_SKIPPED must be a percentage such as 1%, not "5".'],
  [{ JSD_TIMEOUT: '30' }, 'JSD_TIMEOUT must be a duration such as'],
  [{ SPARK_MASTER: 'local[0]' }, 'SPARK_MASTER: "local[0]" is not a master.'],
  [{ PASSWORD: 'a', PASSWORD_FILE: 'b' }, 'PASSWORD and PASSWORD_FILE are both set.'],
  [{ PASSWORD_FILE: '/no/such/file' }, 'PASSWORD_FILE names a file that cannot be read'],
])('%j is refused', (environment, message) => {
  expect(() => read(environment)).toThrow(message);
});

test('every wrong setting is reported at once, and a secret without its value', () => {
  expect(() => read({ JSD_RETRIES: '-1', JSD_SELF_LINKS: '2', PIN: 'hunter2' })).toThrow(
    /^JSD_SELF_LINKS .*\nJSD_RETRIES .*\nPIN must be a whole number from 0 to 9\.$/,
  );
});

test.each([
  ['UTF-8', Buffer.from('pä$s\n')],
  ['UTF-8 with a BOM', Buffer.from('\ufeffpä$s\r\n')],
  ['UTF-16', Buffer.from('\ufeffpä$s\r\n', 'utf16le')],
  ['big-endian UTF-16', Buffer.from('\ufeffpä$s', 'utf16le').swap16()],
])('a secret comes from a file saved as %s', (name, bytes) => {
  writeFileSync(join(folder, name), bytes);
  expect(read({ PASSWORD_FILE: join(folder, name) }).password).toBe('pä$s');
});

test('secrets are hidden as whole words, whatever they hold', () => {
  const secrets = new Secrets(['elastic', 'a.b(c*']);
  expect(secrets.hide('elastic:a.b(c*@elasticsearch')).toBe('[hidden]:[hidden]@elasticsearch');
});
