import { expect, test } from '@jest/globals';
import { dayAt, dayOfChains, historyOf, serve } from './served.ts';

async function serveChains() {
  const { dir } = await historyOf(
    dayOfChains(dayAt(0), [
      { through: ['web GET /', 'cart Get', 'stock Count'], times: 2 },
      { through: ['app GET /users/123', 'cart Empty'] },
    ]),
    dayOfChains(dayAt(1), [{ through: ['web GET /', 'cart Get', 'stock Count'], failing: 1 }]),
  );
  return serve(dir);
}

test.each(['/api/deep-dependencies', '/analytics/v1/dependencies'])(
  '%s gives whole paths, each with an example',
  async (route) => {
    const { get } = await serveChains();

    const { body } = await get(`${route}?service=stock&start=0&end=0`);

    expect(body.dependencies).toEqual([
      {
        path: [
          { service: 'web', operation: 'GET /' },
          { service: 'cart', operation: 'Get' },
          { service: 'stock', operation: 'Count' },
        ],
        count: 3,
        attributes: [{ key: 'exemplar_trace_id', value: expect.stringMatching(/^[\da-f]{32}$/) }],
      },
    ]);
    expect((await get(`${route}?service=cart`)).body.dependencies).toHaveLength(2);
    expect((await get(`${route}?service=cart&operation=Empty`)).body.dependencies).toHaveLength(1);
  },
);

test("an operation with an id finds its folded paths, under the name that Jaeger's UI asked for", async () => {
  const { get } = await serveChains();

  const { body } = await get('/api/deep-dependencies?service=app&operation=GET+/users/456');

  expect(body.dependencies[0].path[0]).toEqual({ service: 'app', operation: 'GET /users/456' });
});

test("an unknown service or operation is refused in Jaeger's shape", async () => {
  const { get } = await serveChains();
  const refusal = (text) => ({
    status: 404,
    body: { errors: [{ code: 404, msg: expect.stringContaining(text) }] },
  });

  expect(await get('/api/deep-dependencies?service=fax')).toMatchObject(refusal('named "fax"'));
  expect(await get('/api/deep-dependencies?service=cart&operation=Fly')).toMatchObject(
    refusal('the operation "Fly" of "cart"'),
  );
});

test('only the entry points whose own requests reach a service depend on it', async () => {
  const { get } = await serveChains();

  const { body } = await get(`/api/v1/paths?service=stock&days=${dayAt(0)}`);

  expect(body.entryPoints).toMatchObject([{ service: 'web', operation: 'GET /', calls: 2 }]);
});

test('the graph has operations, examples and paths only if they are asked for', async () => {
  const { get } = await serveChains();

  const plain = (await get('/api/v1/graph')).body;
  const detailed = (await get('/api/v1/graph?detail=true')).body;

  expect(JSON.stringify(plain)).not.toMatch(/operations|examples|paths/);
  expect(detailed.paths).toHaveLength(2);
  expect(detailed.links.at(-1)).toMatchObject({
    operations: [{ name: 'Get', callCount: 3, errorCount: 1 }],
    examples: { slowest: expect.any(String), failed: expect.any(String) },
  });
});
