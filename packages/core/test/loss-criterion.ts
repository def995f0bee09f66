import { expect } from '@jest/globals';
import { linksAfter, scoreOf, serviceLosses } from './losses.ts';

/** With a tenth of the servers lost, or any one service, 99% of calls stay and no link is invented. */
export function expectToSurviveLosses(spans, whole, losses = ['servers', ...serviceLosses(spans)]) {
  for (const loss of losses) {
    const { kept, invented } = scoreOf(loss, linksAfter(loss, spans, 'architecture'), whole);
    expect({ loss, isKept: kept >= 0.99, invented }).toEqual({ loss, isKept: true, invented: [] });
  }
}
