import { messageOf } from '@jsd/core';
import { type Position, Refusal } from '../problem.ts';

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `text` starts with a brace, at `start`. If it `hasGaps`, its offsets are not the file's. */
export function parseObject(text: string, start: Position, hasGaps: boolean): JsonObject {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [reason, offset] = messageOf(error).split(/(?: in JSON)? at position (\d+)/);
    const isExact = offset !== undefined && !hasGaps;
    throw new Refusal({
      text: `${isExact ? 'this' : 'the object that starts here'} is not valid JSON: ${reason?.replace(/ is not valid JSON$/, '')}.`,
      position: isExact ? after(start, text.slice(0, Number(offset))) : start,
    });
  }
}

function after(start: Position, text: string): Position {
  let { line, column } = start;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', lineStart)) {
    line++;
    column = 1;
    lineStart = at + 1;
  }
  return { line, column: column + Buffer.byteLength(text.slice(lineStart)) };
}
