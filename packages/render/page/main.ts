import { unpack } from '../src/page-data.ts';
import { byId } from './dom.ts';
import { buildGraph } from './model.ts';
import { showHistory } from './served/history.ts';
import { showGraph } from './show-graph.ts';

// A saved page holds its graph. The page that `jsd serve` sends holds none, and asks for one.
const data = byId('data').textContent;
if (data === '') showHistory();
else showGraph(buildGraph(unpack(JSON.parse(data))));
