import { styleText } from 'node:util';
import type { Progress } from '@jsd/engine';
import type { LogLevel } from '@jsd/kit';
import { printable } from '@jsd/render';
import { type ProgressDisplay, progressBar } from './progress.ts';

const REDRAW_EVERY_MS = 100;
const ERASE_LINE = '\r\x1b[K';
const COLOURS = { debug: 'gray', warn: 'yellow', error: 'red' } as const;

/** Readable lines on standard error and, on a terminal, a progress bar below them. */
export class TextLog implements ProgressDisplay {
  #bar = '';
  #drawnAtMs = 0;

  write(level: LogLevel, message: string): void {
    const label =
      level === 'info' ? '' : styleText(COLOURS[level], `${level}: `, { stream: process.stderr });
    const lines = message.split('\n').map((line) => `${label}${printable(line)}\n`);
    process.stderr.write(`${this.#bar && ERASE_LINE}${lines.join('')}${this.#bar}`);
  }

  show(progress: Progress): void {
    if (Date.now() - this.#drawnAtMs < REDRAW_EVERY_MS) return;
    this.#drawnAtMs = Date.now();
    // A bar that wraps could not be erased.
    this.#bar = progressBar(progress).slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`${ERASE_LINE}${this.#bar}`);
  }

  clear(): void {
    if (this.#bar) process.stderr.write(ERASE_LINE);
    this.#bar = '';
  }
}
