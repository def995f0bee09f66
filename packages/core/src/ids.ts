const DIGIT_CODES = Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const IS_DIGIT = Uint8Array.from({ length: 128 }, (_, code) => Number(DIGIT_CODES.includes(code)));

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

/** The span id whose 64 bits are these two words. For so few bytes, `Buffer` is several times slower. */
export function spanIdOf(high: number, low: number): string {
  // biome-ignore format: four digits a line
  return String.fromCharCode(
    digit(high, 28), digit(high, 24), digit(high, 20), digit(high, 16),
    digit(high, 12), digit(high, 8), digit(high, 4), digit(high, 0),
    digit(low, 28), digit(low, 24), digit(low, 20), digit(low, 16),
    digit(low, 12), digit(low, 8), digit(low, 4), digit(low, 0),
  );
}

function digit(word: number, shift: number): number {
  return DIGIT_CODES[(word >>> shift) & 15] as number;
}

function paddedHex(text: unknown, digits: number): string | undefined {
  if (typeof text !== 'string' || text.length > digits) return undefined;
  if (text.length === digits && isHex(text)) return text;
  // Checked after padding, since reading a string also joins its pieces, which halves its size.
  const padded = text.toLowerCase().padStart(digits, '0');
  return text !== '' && isHex(padded) ? padded : undefined;
}

// Every span has several ids, and a regular expression takes twice as long.
function isHex(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (IS_DIGIT[text.charCodeAt(at)] !== 1) return false;
  return true;
}
