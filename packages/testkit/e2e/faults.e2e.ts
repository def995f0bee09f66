import { afterAll, beforeAll, describe, test } from '@jest/globals';
import { describeSchedule, faultKinds, scheduleOf } from '../src/faults/schedule.ts';
import { Trials } from '../src/faults/trials.ts';
import { SUBJECTS } from './subjects.ts';

const total = Number(process.env.FAULT_SCHEDULES ?? 0);
const firstSeed = Number(process.env.FAULT_SEED ?? 0);

/** Seeds go to the stores in turn, and a store's seeds through every kind of fault. */
function schedulesOf({ isHttp, quickSet }, position) {
  const kinds = faultKinds(isHttp);
  const seeds = Array.from(
    { length: total || SUBJECTS.length * kinds.length },
    (_, index) => firstSeed + index,
  );
  return seeds
    .filter((seed) => seed % SUBJECTS.length === position)
    .map((seed) =>
      scheduleOf(seed, kinds[Math.floor(seed / SUBJECTS.length) % kinds.length], isHttp),
    )
    .filter(({ kind }) => total > 0 || quickSet.test(kind));
}

const plans = SUBJECTS.map((subject, position) => ({
  ...subject,
  schedules: schedulesOf(subject, position),
})).filter(({ schedules }) => schedules.length > 0);

describe.each(plans)('$name under faults', ({ name, spans, open, schedules }) => {
  const verdicts = [];
  let subject;
  let trials;

  beforeAll(async () => {
    subject = await open(schedules.some(({ kind }) => kind === 'restart'));
    trials = new Trials(subject, spans);
  });

  afterAll(async () => {
    const exact = verdicts.filter((verdict) => verdict.exact).length;
    const longest = Math.max(0, ...verdicts.map(({ seconds }) => seconds)).toFixed(1);
    process.stderr.write(
      `${name}: ${exact} exact, ${verdicts.length - exact} failed safely and repaired; longest run ${longest} s\n`,
    );
    await subject?.proxy.close();
    await subject?.store.close();
    await subject?.server?.stop();
  });

  test.each(schedules.map((schedule) => [describeSchedule(schedule), schedule]))(
    '%s',
    async (title, schedule) => {
      // Jest reports a file only when it ends, which is long to wait with hundreds of schedules.
      if (total > 0) process.stderr.write(`${name}: ${verdicts.length} held; now ${title}\n`);
      verdicts.push(await trials.run(schedule));
    },
  );
});
