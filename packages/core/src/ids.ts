const HEX = /^[0-9a-f]+$/;

/** A trace id as 32 lower-case hex digits, or undefined if `text` is not one. */
export function canonicalTraceId(text: unknown): string | undefined {
  return paddedHex(text, 32);
}

/** A span id as 16 lower-case hex digits, or undefined if `text` is not one. */
export function canonicalSpanId(text: unknown): string | undefined {
  return paddedHex(text, 16);
}

/** What several formats store as the parent of a root. */
export const NO_SPAN_ID = '0000000000000000';

function paddedHex(text: unknown, digits: number): string | undefined {
  if (typeof text !== 'string' || text.length > digits) return undefined;
  if (text.length === digits && HEX.test(text)) return text;
  const lowerCase = text.toLowerCase();
  return HEX.test(lowerCase) ? lowerCase.padStart(digits, '0') : undefined;
}
