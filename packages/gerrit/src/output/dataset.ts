import { createHash } from 'node:crypto';

export type FieldType = 'keyword' | 'long' | 'boolean' | 'date';

export interface Entry<Document extends object = object> {
  /** Absent values are `undefined`, which JSON leaves out. */
  readonly document: Document;
  /** What makes it the same document in a later run, whatever its counts and labels are by then. */
  readonly identity: readonly unknown[];
  /** If given, the entry never replaces a stored document that had a higher one. */
  readonly version?: number;
}

/** What a job has computed. `entries` can be walked once for each destination. */
export interface Dataset {
  readonly size: number;
  readonly fieldTypes: Readonly<Record<string, FieldType>>;
  entries(): Iterable<Entry>;
}

export function idOf({ identity }: Entry): string {
  return createHash('sha256').update(JSON.stringify(identity)).digest('base64url').slice(0, 22);
}

export interface Destination {
  /** For the summary: `standard output`, `the index gerrit`. */
  readonly name: string;
  write(dataset: Dataset): Promise<void>;
  close?(): void;
}
