import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { freePort, runBin, startBin, tempDir } from '@jsd/testkit';
import { historyOf } from '../../history/test/days.ts';
import { unpack } from '../../render/src/page/data.ts';
import { addReleasedDay, shopDay, WEEK } from '../../render/test/shop-week.ts';

const EXAMPLE = 'packages/files/example';
const EVENING = ['2026-03-14T20:00/1h', '2026-03-14T21:00/1h'];
const STORE = { STORAGE: 'files', JSD_FILES: EXAMPLE };

async function save(args, env = {}) {
  const out = join(tempDir('page'), 'page.html');
  const result = await runBin('jsd', [...args, '--out', out], env);
  const [, data] = /<script id="data"[^>]*>(.*?)<\/script>/s.exec(readFileSync(out, 'utf8'));
  return { ...result, view: unpack(JSON.parse(data)) };
}

test("the page of why holds the command's own suspects and notes", async () => {
  const { view, code } = await save(['why', ...EVENING, '--exit-code'], STORE);
  const { stdout } = await runBin('jsd', ['why', ...EVENING, '--format', 'json'], STORE);
  const { data, notes } = JSON.parse(stdout);
  expect([code, data.length > 0]).toEqual([1, true]);
  expect(view.comparison.why).toMatchObject({ data, notes });
  expect(view.comparison.why.data[0].ways).toContainEqual({
    parent: 'storefront',
    child: 'catalog',
  });
});

test('the page of why says if there was too little traffic to tell', async () => {
  const { view, logs } = await save(['why', '2026-03-14T21:00/30m'], STORE);
  const warned = logs.filter(({ level }) => level === 'warn').map(({ msg }) => msg);
  expect(warned).toContainEqual(expect.stringContaining('too little traffic'));
  expect(view.warnings).toEqual(warned);
  expect(view.comparison.why.notes[0]).toContain('too little traffic to tell');
});

test('why refuses a file that it cannot write, before it reads anything', async () => {
  const { code, errors } = await runBin('jsd', ['why', ...EVENING, '--out', 'why.csv'], STORE);
  expect([code, errors[0].msg]).toEqual([2, expect.stringContaining('--format table|json|html')]);
});

test('the page of a history keeps the days that have no requests, and says so', async () => {
  const { dir } = await historyOf(shopDay(WEEK[4]));
  addReleasedDay(dir);
  const { view } = await save(['graph', '--history'], { JSD_HISTORY_DIR: dir });
  expect(view.title).toBe(`${WEEK[4]}..${WEEK[5]}`);
  expect(view.requests.entries.map(({ requests }) => requests)).toEqual([288, 288, 288]);
  expect(view.warnings).toContainEqual(expect.stringContaining('requests for only 1 day'));
});

test("the served page is told of a run's failure with no secret in it", async () => {
  const [password, dir, listen] = [
    'open-sesame',
    tempDir('serve'),
    `127.0.0.1:${await freePort()}`,
  ];
  const broken = join(dir, `${password}.json`);
  writeFileSync(broken, '<html>');
  const server = startBin('jsd', ['serve', '--listen', listen, '--schedule', '* * * * * *'], {
    ...{ STORAGE: 'files', JSD_FILES: broken, JSD_LINKS_DIR: join(dir, 'links') },
    ...{ JSD_HISTORY_DIR: join(dir, 'history'), JSD_SERVE_PASSWORD: password },
  });
  try {
    await server.logged(/Serving.*"level":"error"/s);
    const headers = { Authorization: `Basic ${btoa(`:${password}`)}` };
    const { schedule } = await (await fetch(`http://${listen}/api/page/held`, { headers })).json();
    expect(schedule.lastRun).toEqual({
      hasFailed: true,
      message: expect.stringContaining('[hidden].json'),
    });
  } finally {
    server.kill('SIGTERM');
    await server.result;
  }
});
