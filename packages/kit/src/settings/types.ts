import { JsdError } from '@jsd/core';
import * as z from 'zod';

/** What a setting's text can mean. Each takes the spellings that people really type. */
export type SettingType<T> = z.ZodType<T, string>;

const MS_PER_UNIT: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 3.6e6,
  d: 8.64e7,
};

const text: SettingType<string> = z.string();

const flag: SettingType<boolean> = z.stringbool({ error: 'must be true or false' });

/** Comma-separated, with blank items dropped. */
const list: SettingType<string[]> = z
  .string()
  .transform((items) =>
    items
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean),
  )
  .refine((items) => items.length > 0, 'must list at least one item');

/** `90s`, `1h30m` or `0`, as milliseconds. */
const durationMs: SettingType<number> = z
  .string()
  .overwrite((duration) => duration.toLowerCase().replaceAll(' ', ''))
  .regex(/^(0|(\d+(\.\d+)?(ms|s|m|h|d))+)$/, 'must be a duration such as 500ms, 90s, 10m or 1h')
  .transform((duration) =>
    [...duration.matchAll(/([\d.]+)([a-z]+)/g)].reduce(
      (sum, [, amount, unit = '']) => sum + Math.round(Number(amount) * (MS_PER_UNIT[unit] ?? 0)),
      0,
    ),
  );

function integer(min: number, max: number): SettingType<number> {
  const problem = `must be a whole number from ${min} to ${max}`;
  return z
    .string()
    .regex(/^(\d+|\d{1,3}([,_ ]\d{3})+)$/, problem)
    .transform((digits) => Number(digits.replace(/\D/g, '')))
    .refine((value) => value >= min && value <= max, problem);
}

/** One of some lower-case words, in any case. */
function choice<const T extends string>(...words: [T, ...T[]]): SettingType<T> {
  return z
    .string()
    .toLowerCase()
    .pipe(z.enum(words, `must be one of ${words.join(', ')}`));
}

/** `parse` refuses a value by throwing a `JsdError`, whose message is shown after the name. */
function parsed<T>(parse: (text: string) => T): SettingType<T> {
  return z.string().transform((value, context) => {
    try {
      return parse(value);
    } catch (error) {
      if (!(error instanceof JsdError)) throw error;
      context.addIssue({ code: 'custom', message: error.message, params: { sentence: true } });
      return z.NEVER;
    }
  });
}

export const types = { text, flag, list, durationMs, integer, choice, parsed };
