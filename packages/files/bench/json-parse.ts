import { linesOf } from './lines-of.ts';

// The peer: `JSON.parse` on each line, and no more work than it takes to count the spans.
let spans = 0;
for (const line of linesOf(process.argv[2] ?? '')) {
  for (const { scopeSpans } of JSON.parse(line).resourceSpans) spans += scopeSpans[0].spans.length;
}
console.log(spans);
