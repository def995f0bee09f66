import type { GraphData } from './graph.ts';
import type { PathNode } from './paths.ts';

type Counts = { readonly calls: number; readonly errors: number };

/** A link's counts times `factor`. Its hours and operations still add up to it. */
export function scaleLink(link: GraphData[number], factor: number): GraphData[number] {
  const whole = scaleCounts(factor)(link);
  const ofCalls = whole.calls / link.calls;
  const scaleOperation = scaleCounts(factor);
  return {
    ...link,
    ...whole,
    inferred: Math.round((link.inferred ?? 0) * ofCalls),
    callsByHour: link.callsByHour?.map(scaleParts(ofCalls)),
    operations: link.operations?.map((each) => ({ ...each, ...scaleOperation(each) })),
  };
}

export function scalePath(node: PathNode, factor: number): PathNode {
  const counts = scaleCounts(factor)(node);
  const ofCalls = (count: number) => Math.round((count * counts.calls) / node.calls);
  const children = node.children.map((child) => scalePath(child, factor));
  return { ...node, ...counts, ends: ofCalls(node.ends), orphans: ofCalls(node.orphans), children };
}

/** Failures and successes are scaled apart, so that there are never more errors than calls. */
function scaleCounts(factor: number): (counts: Counts) => Counts {
  const [failures, successes] = [scaleParts(factor), scaleParts(factor)];
  return ({ calls, errors }) => {
    const failed = failures(errors);
    return { calls: failed + successes(calls - errors), errors: failed };
  };
}

/** Scales one part after another, and carries the rounding on, so that they add up to the scaled sum. */
function scaleParts(factor: number): (part: number) => number {
  let sum = 0;
  return (part) => {
    const before = Math.round(sum * factor);
    sum += part;
    return Math.round(sum * factor) - before;
  };
}
