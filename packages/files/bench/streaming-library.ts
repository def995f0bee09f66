import { createReadStream } from 'node:fs';
import Parser from 'jsonparse';

// The peer of our own parser: a streaming library hands out the spans of one large document.
const RESOURCE_DEPTH = 2;
let spans = 0;
const parser = new Parser();
parser.onValue = (value) => {
  if (parser.stack.length !== RESOURCE_DEPTH) return;
  spans += value.scopeSpans[0].spans.length;
  delete parser.value[parser.key];
};
for await (const chunk of createReadStream(process.argv[2] ?? '')) parser.write(chunk);
console.log(spans);
