/** How many skipped spans are named. */
export const MAX_EXAMPLES = 5;

/** Both count from 1. The column counts bytes. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** What is wrong with an input. Plain data, since it is found on one thread and told on another. */
export interface Problem {
  /** Continues "FILE, line 1, column 2: ". */
  readonly text: string;
  /** Within the piece or the batch that was being read, which may not be the first of its file. */
  readonly position?: Position | undefined;
  /** Of a binary file: where the batch or the message starts, as in "byte 120". */
  readonly offset?: string | undefined;
  readonly isLimit?: boolean;
  /** Whether the input only ends too soon, as it does while it is being written. */
  readonly isCut?: boolean;
}

/** Stops the reading of an input. The loader adds the file's name and makes it a `JsdError`. */
export class Refusal extends Error {
  override readonly name = 'Refusal';
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.text);
    this.problem = problem;
  }
}
