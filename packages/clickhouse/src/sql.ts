/** A statement, and the values of its `{name:Type}` placeholders. */
export interface Query {
  readonly sql: string;
  readonly values?: Readonly<Record<string, unknown>>;
}

export function quoteName(...parts: readonly string[]): string {
  return parts.map((part) => `\`${part.replace(/[\\`]/g, '\\$&')}\``).join('.');
}

/** Only for text that is too long to bind: bound values travel in the URL. */
export function quoteText(text: string): string {
  return `'${text.replace(/[\\']/g, '\\$&')}'`;
}

/** Tests a time column against `fromUs` and `toUs`, in a way that no time zone bears on. */
export function inWindow(column: string): string {
  return `${column} >= fromUnixTimestamp64Micro({fromUs:Int64}) AND ${column} < fromUnixTimestamp64Micro({toUs:Int64})`;
}
