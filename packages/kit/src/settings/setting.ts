import type { ZodType } from 'zod';

/** One setting, declared once. Parsing, `--help` and the manual all come from this. */
export interface Setting<T = unknown> {
  readonly name: string;
  /** Other names for it, tried in order when `name` is unset. */
  readonly aliases?: readonly string[];
  /** Turns the trimmed text into a value. Its messages follow the name: "must be a number". */
  readonly type: ZodType<T, string>;
  /** As a user would type it. */
  readonly default?: string;
  /** One sentence or two. */
  readonly help: string;
  /** Kept out of every message, and also read from the file that `<name>_FILE` names. */
  readonly secret?: boolean;
  /** Set only where upstream gives an empty value a meaning; elsewhere blank means unset. */
  readonly mayBeEmpty?: boolean;
}

export type Settings = Readonly<Record<string, Setting>>;

export interface SettingGroup<S extends Settings = Settings> {
  readonly title: string;
  readonly settings: S;
}

type ValueOf<S> = S extends Setting<infer T> ? T : never;

export type SettingValues<S extends Settings> = {
  readonly [K in keyof S]: S[K] extends { default: string }
    ? ValueOf<S[K]>
    : ValueOf<S[K]> | undefined;
};

export function settingGroup<const S extends Settings>(
  title: string,
  settings: S,
): SettingGroup<S> {
  return { title, settings };
}
