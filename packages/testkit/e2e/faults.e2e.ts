import { afterAll, beforeAll, describe, test } from '@jest/globals';
import { describeSchedule, faultKinds, scheduleOf } from '../src/faults/schedule.ts';
import { Trials } from '../src/faults/trials.ts';
import { SUBJECTS } from './subjects.ts';

const total = Number(process.env.FAULT_SCHEDULES ?? 0);
const firstSeed = Number(process.env.FAULT_SEED ?? 0);

describe.each(SUBJECTS)('$name under faults', ({ name, isHttp, restartsQuickly, spans, open }) => {
  // The quick set meets each kind of fault once, and spares itself the restart of a JVM.
  const kinds = faultKinds(isHttp).filter(
    (kind) => kind !== 'restart' || total > 0 || restartsQuickly,
  );
  const length = total > 0 ? Math.ceil(total / SUBJECTS.length) : kinds.length;
  const schedules = Array.from({ length }, (_, index) => scheduleOf(firstSeed + index, kinds));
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
