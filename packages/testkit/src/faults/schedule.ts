import { Random } from '../day/random.ts';

const NETWORK = ['reset', 'lose-reply', 'cut-reply', 'stall'] as const;
const HTTP = ['429', '503', 'expire-cursor'] as const;
const PROCESS = ['SIGTERM', 'SIGKILL', 'worker-crash', 'two-runs', 'restart'] as const;
const UPSETS = [
  'node-down',
  'replica-behind',
  'only-replica-behind',
  'index-goes',
  'index-closes',
  'purge',
  'expiry',
  'partition-detached',
] as const;

export type UpsetKind = (typeof UPSETS)[number];
export type FaultKind =
  (typeof NETWORK | typeof HTTP | typeof PROCESS)[number] | UpsetKind | 'writer';

/** What can go wrong with any store, and what with one that speaks HTTP. */
export const COMMON_FAULTS: readonly FaultKind[] = [...NETWORK, ...PROCESS, 'writer'];
export const HTTP_FAULTS: readonly FaultKind[] = HTTP;

/**
 * `warned`: it exited with 0, said that spans were missing, and lowered nothing. After that and
 * after `failed`, a rerun stored the exact graph.
 */
export type Verdict = 'exact' | 'warned' | 'failed';

/** What goes wrong in one run, and when. */
export interface Schedule {
  readonly seed: number;
  readonly kind: FaultKind;
  /**
   * Which requests are counted: all, those that read spans, those from the first write on, or those
   * that go on with a cursor. `before` is before the run.
   */
  readonly phase: 'any' | 'read' | 'write' | 'cursor' | 'before';
  /** How far through those requests the fault comes, from 0 to 1. */
  readonly at: number;
  /** How many requests in a row meet it. */
  readonly times: number;
  readonly threads: number;
}

export function isUpset(kind: FaultKind): kind is UpsetKind {
  return UPSETS.some((each) => each === kind);
}

/** All but the kind is drawn from the seed. */
export function scheduleOf(seed: number, kind: FaultKind, hasCursors: boolean): Schedule {
  const random = new Random(seed);
  const repeats = [...NETWORK, ...HTTP].some((each) => each === kind);
  return {
    seed,
    kind,
    phase: phaseOf(kind, hasCursors, random),
    at: random.below(100) / 100,
    times: repeats ? random.pick([1, 1, 2, 3, Infinity]) : 1,
    threads: kind === 'worker-crash' ? 2 : random.pick([1, 1, 2]),
  };
}

function phaseOf(kind: FaultKind, hasCursors: boolean, random: Random): Schedule['phase'] {
  if (kind === 'expire-cursor') return 'cursor';
  if (kind === 'writer') return 'read';
  if (kind === 'replica-behind') return 'before';
  if (isUpset(kind)) return random.chance(0.35) ? 'before' : 'read';
  if (kind === 'two-runs') return 'write';
  if (kind === 'restart' || kind === 'worker-crash') return 'any';
  if (random.chance(0.35)) return 'write';
  return hasCursors && random.chance(0.4) ? 'cursor' : 'any';
}

export function describeSchedule({ seed, kind, phase, at, times, threads }: Schedule): string {
  const count = times === Infinity ? 'from then on' : `×${times}`;
  const when = phase === 'before' ? 'before the run' : `${count}, at ${at} of ${phase} requests`;
  return `${seed}: ${kind} ${when}, on local[${threads}]`;
}
