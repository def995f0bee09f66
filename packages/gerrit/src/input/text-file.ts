import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { InputError, LimitError, messageOf } from '@jsd/core';
import { detectEncoding } from '@jsd/kit/input';

const MAX_MIB = 64;

/**
 * Reads a file that a person saved. A code page is never guessed, since a wrong guess would put
 * garbled names into the documents: only an XML declaration can name one.
 */
export async function readTextFile(path: string): Promise<string> {
  const maxBytes = MAX_MIB * 2 ** 20;
  const bytes = await buffer(createReadStream(path, { end: maxBytes })).catch((cause: unknown) => {
    throw new InputError(`Cannot read ${path}: ${messageOf(cause)}.`, { cause });
  });
  if (bytes.length > maxBytes) {
    throw new LimitError(`${path} is larger than ${MAX_MIB} MiB. Check that it is the right file.`);
  }
  const encoding = declaredCodePage(bytes) ?? detectEncoding(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const [readable = ''] = bytes.toString().split('\uFFFD', 1);
    const line = readable.split(/\r\n?|\n/).length;
    throw new InputError(
      `${path}:${line} is not ${encoding.toUpperCase()} text. Save the file as UTF-8 ("CSV UTF-8" in a spreadsheet).`,
      { cause },
    );
  }
}

function declaredCodePage(bytes: Buffer): string | undefined {
  const declaration = /^<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i;
  return declaration.exec(bytes.toString('latin1', 0, 200))?.[1];
}
