import { ok } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Link } from '@jsd/core';
import { printedLinks } from '../day/seeded-day.ts';
import { verdict } from './report.ts';
import { type BenchData, RIGHT_LINKS_FILE } from './suite.ts';

const BUSY_LINK_CALLS = 50_000;
const MOST_ERROR = 0.15;

/** How far a sample of 1% is off on the busy links. A contender verifies, and then the suite reports. */
export class EstimateCheck {
  #lines: string[] = [];

  /** Whether there are busy links, and all are near the truth. */
  verify({ dir }: BenchData, stdout: string): boolean {
    ok(JSON.parse(stdout).sample < 0.011);
    const right: Link[] = JSON.parse(readFileSync(join(dir, RIGHT_LINKS_FILE), 'utf8'));
    const estimates = printedLinks(stdout);
    const errors = right
      .filter(({ callCount }) => callCount >= BUSY_LINK_CALLS)
      .map(({ parent, child, callCount }) => {
        const estimate = estimates.find((each) => each.parent === parent && each.child === child);
        return Math.abs((estimate?.callCount ?? 0) / callCount - 1);
      });
    if (errors.length === 0) return false;
    const worst = Math.max(...errors);
    const isNear = worst <= MOST_ERROR;
    const within = errors.filter((error) => error <= MOST_ERROR).length;
    this.#lines = [
      `${verdict(isNear)}  1% error on links of 50,000 calls or more: ${worst.toFixed(3)} (at most ${MOST_ERROR}; ${within} of ${errors.length} are)`,
    ];
    return isNear;
  }

  async report(): Promise<string[]> {
    return this.#lines.splice(0);
  }
}
