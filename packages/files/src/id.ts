/** A trace id as four 32-bit words or a span id as two, the highest first. */
export type Id = readonly number[];

const BASE64_ID = /^(?:[\w+/-]{11}=|[\w+/-]{22}==)$/;
const HEX_VALUES = Int8Array.from({ length: 128 }, (_, code) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(code).toLowerCase()),
);
const DIGITS_PER_WORD = 8;

/** Takes hex of either case, with or without leading zeros or `0x`, and base64. */
export function parseId(text: unknown, words: 2 | 4): Id | undefined {
  return parseHex(text, words) ?? parseHex(hexOf(text), words);
}

/** Protobuf's own JSON, and Jaeger's `/api/v3` before 1.54, spell ids in base64. */
export function hexOf(id: unknown): unknown {
  if (typeof id !== 'string') return id;
  if (id.at(-1) === '=' && BASE64_ID.test(id)) return Buffer.from(id, 'base64').toString('hex');
  return id.startsWith('0x') ? id.slice(2) : id;
}

export function formatId(id: Id): string {
  return id.map((word) => (word >>> 0).toString(16).padStart(DIGITS_PER_WORD, '0')).join('');
}

export function isSameId(a: Id, b: Id | undefined): boolean {
  return b !== undefined && a.every((word, index) => word === b[index]);
}

// Checks and converts in one pass, at a fifth of the cost of a pattern and then `Buffer.write`.
function parseHex(text: unknown, words: 2 | 4): Id | undefined {
  if (typeof text !== 'string' || text === '' || text.length > words * DIGITS_PER_WORD)
    return undefined;
  const id = words === 2 ? [0, 0] : [0, 0, 0, 0];
  for (let index = words - 1, end = text.length; end > 0; index--, end -= DIGITS_PER_WORD) {
    let word = 0;
    for (let at = Math.max(0, end - DIGITS_PER_WORD); at < end; at++) {
      const digit = HEX_VALUES[text.charCodeAt(at)] ?? -1;
      if (digit < 0) return undefined;
      word = (word << 4) | digit;
    }
    id[index] = word;
  }
  return id;
}
