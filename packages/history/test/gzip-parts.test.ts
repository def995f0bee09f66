import { writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { Random, tempDir } from '@jsd/testkit';
import { unpackFile } from '../src/gzip-parts.ts';

const random = new Random(1);
const noise = (bytes) => Array.from({ length: bytes / 16 }, () => random.id()).join('');
const PARTS = [`${noise(800_000)}<1>`, `${noise(160)}<2>`, `${noise(4_000_000)}<3>`];
const PACKED = Buffer.concat(PARTS.map((part) => gzipSync(part)));

async function read(bytes, upTo, maxBytes = 2 ** 28) {
  const path = join(tempDir('parts'), 'day.gz');
  writeFileSync(path, bytes);
  const file = await open(path);
  try {
    return String(await unpackFile(file, { upTo, maxBytes }));
  } finally {
    await file.close();
  }
}

test.each([1, 2, 3])('the first %i parts are given, however long they are', async (parts) => {
  const text = await read(PACKED, { parts, ending: `<${parts}>` });
  expect(text === PARTS.slice(0, parts).join('')).toBe(true);
});

test('a file that is packed in another way is given whole', async () => {
  const whole = PARTS.join('');
  expect((await read(gzipSync(whole), { parts: 1, ending: '<1>' })) === whole).toBe(true);
  expect((await read(PACKED, { parts: 1, ending: '<2>' })) === whole).toBe(true);
  expect((await read(PACKED)) === whole).toBe(true);
});

test('damage matters only to those who need its part', async () => {
  const cut = PACKED.subarray(0, -3);
  expect(await read(cut, { parts: 2, ending: '<2>' })).toHaveLength(800_166);
  await expect(read(cut)).rejects.toThrow('unexpected end');
});

test('the limit holds, whatever size a file claims', async () => {
  const lying = Buffer.from(PACKED);
  lying.writeUInt32LE(1, lying.length - 4);
  await expect(read(lying, undefined, 1_000_000)).rejects.toThrow('larger than 1000000');
});
