import { getOrAdd } from '../maps.ts';
import type { Dataset, Entry, FieldType } from '../output/dataset.ts';
import { type Action, Actions } from './actions.ts';
import type { AuditEvent } from './event.ts';
import type { ProjectFinder } from './project-finder.ts';
import { BUCKET_START, type TimeUnit } from './time-bucket.ts';
import type { User, Users } from './users.ts';

const FIELD_TYPES = {
  events_time_bucket: 'date',
  audit_type: 'keyword',
  user_identifier: 'keyword',
  user_type: 'keyword',
  access_path: 'keyword',
  command: 'keyword',
  command_arguments: 'keyword',
  sub_command: 'keyword',
  project: 'keyword',
  result: 'keyword',
  num_events: 'long',
} as const satisfies Record<string, FieldType>;

type AuditDocument = Record<keyof typeof FIELD_TYPES, string | number | undefined>;

interface GroupOptions {
  readonly unit: TimeUnit;
  readonly sinceMs: number;
  readonly users: Users;
  readonly projects: ProjectFinder;
}

/** Counts events by time bucket, user and action. It holds a number for each group, and no event. */
export class Groups implements Dataset {
  readonly fieldTypes = FIELD_TYPES;
  readonly #options: GroupOptions;
  readonly #actions: Actions;
  readonly #counts = new Map<number, Map<User | undefined, Map<Action, number>>>();
  #size = 0;

  constructor(options: GroupOptions) {
    this.#options = options;
    this.#actions = new Actions(options.projects);
  }

  get size(): number {
    return this.#size;
  }

  add(event: AuditEvent): void {
    const { unit, users } = this.#options;
    const user = event.accountId === undefined ? undefined : users.of(event.accountId);
    const action = this.#actions.of(event);
    const ofBucket = getOrAdd(this.#counts, BUCKET_START[unit](event.timeMs), () => new Map());
    const ofUser = getOrAdd(ofBucket, user, () => new Map<Action, number>());
    const count = ofUser.get(action) ?? 0;
    ofUser.set(action, count + 1);
    if (count === 0) this.#size++;
  }

  *entries(): Iterable<Entry<AuditDocument>> {
    for (const [bucketMs, ofBucket] of [...this.#counts].sort(([a], [b]) => a - b)) {
      for (const [user, ofUser] of ofBucket) {
        for (const [action, count] of ofUser) yield this.#entry(bucketMs, user, action, count);
      }
    }
  }

  #entry(
    bucketMs: number,
    user: User | undefined,
    action: Action,
    count: number,
  ): Entry<AuditDocument> {
    const { audit_type, access_path, command, command_arguments, sub_command, result } = action;
    return {
      document: {
        events_time_bucket: bucketMs,
        audit_type,
        user_identifier: user?.identifier,
        user_type: user?.type,
        access_path,
        command,
        command_arguments,
        sub_command,
        project: action.project,
        result,
        num_events: count,
      },
      identity: [
        this.#options.unit,
        // The part of a bucket from --since on is a document of its own, so that daily runs add up.
        Math.max(bucketMs, this.#options.sinceMs),
        user?.accountId,
        [audit_type, access_path, command, action.what, result],
      ],
      version: count,
    };
  }
}
