/** A failure that jsd understands: its message names the cause and what to change. */
export class JsdError extends Error {
  override readonly name: string = 'JsdError';
}

/** Wrong settings or arguments. Running again will not help. */
export class UsageError extends JsdError {
  override readonly name = 'UsageError';
}

/** A store could not be reached, refused a request, or gave less than a whole answer. */
export class StoreError extends JsdError {
  override readonly name = 'StoreError';
}

/** A file, or one stored span, is not what it should be. */
export class InputError extends JsdError {
  override readonly name = 'InputError';
}

/** The input is past one of the documented limits. */
export class LimitError extends JsdError {
  override readonly name = 'LimitError';
}

export function messageOf(error: unknown): string {
  const isErrorLike = typeof error === 'object' && error !== null && 'message' in error;
  return String(isErrorLike ? error.message : error);
}
