import { counted } from '@jsd/kit';

const HEX = '0123456789abcdef';
const MOST_DIGITS = 5;
const TOLERANCE = 0.005;
// With fewer, chance alone could halve or double a sample of spans that come in whole traces.
const SPANS_TO_JUDGE = 2000;

/**
 * The traces whose ids end in the highest digits. The start of an id would be cheaper to search
 * for, but it may be a time or zeros, and samplers choose by the start of its low half.
 */
export interface Sample {
  /** Of all ids, exactly. */
  readonly share: number;
  /** One of Lucene's regular expressions, which those ids match however they are padded. */
  readonly pattern: string;
}

/** Takes as few digits as come close to the share that is `wanted`. */
export function sampleOf(wanted: number): Sample {
  for (let digits = 1; ; digits++) {
    const endings = 16 ** digits;
    const chosen = Math.min(endings - 1, Math.max(1, Math.round(wanted * endings)));
    const share = chosen / endings;
    if (Math.abs(share / wanted - 1) > TOLERANCE && digits < MOST_DIGITS) continue;
    const lowest = (endings - chosen).toString(16).padStart(digits, '0');
    return { share, pattern: `.*${atLeast(lowest)}` };
  }
}

/** Matches as many hex digits as `lowest` has, if they are not below it. */
function atLeast(lowest: string): string {
  const first = HEX.indexOf(lowest.charAt(0));
  const rest = lowest.slice(1);
  if (rest === '') return oneOf(HEX.slice(first));
  const same = oneOf(HEX.charAt(first)) + atLeast(rest);
  const higher = HEX.slice(first + 1);
  return higher === '' ? same : `(${same}|${oneOf(higher)}[0-9a-f]{${rest.length}})`;
}

function oneOf(digits: string): string {
  return `[${digits}]`;
}

/** A warning, if the sample has far more or fewer of the spans than its share. */
export function judgeSample({ share }: Sample, sampled: number, all: number): string[] {
  const expected = all * share;
  const isFair = sampled > expected / 2 && sampled < expected * 2;
  if (isFair || expected < SPANS_TO_JUDGE) return [];
  return [
    `The sample has ${sampled} of ${counted(all, 'span')}, where about ${Math.round(expected)} were expected, so the estimate is far off. ` +
      'Either the trace ids do not end in random digits, or a few traces hold most spans. Unset JSD_SAMPLE.',
  ];
}
