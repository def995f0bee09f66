import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { systemCommand, tempDir } from '@jsd/testkit';
import { chromium } from 'playwright-core';
import { render } from '../src/index.ts';

const TIMEOUT_MS = 100_000;

export async function launchChromium() {
  return chromium.launch({
    executablePath: await systemCommand('chromium', 'chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

/** A tab that is offline. `problems` gathers its requests for anything else than `url`, and its complaints. */
export async function openTab(browser, url, options = {}) {
  const page = await browser.newPage({
    offline: true,
    viewport: { width: 1280, height: 720 },
    ...options,
  });
  const problems = [];
  page.setDefaultTimeout(TIMEOUT_MS);
  page.on(
    'request',
    (request) => request.url() === url.split('#')[0] || problems.push(request.url()),
  );
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(url);
  return { page, problems };
}

/** A tab on a server's page. `problems` gathers its requests to any other address, and its complaints. */
export async function openServed(browser, address, rest, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const problems = [];
  page.setDefaultTimeout(TIMEOUT_MS);
  page.on(
    'request',
    (request) => request.url().startsWith(address) || problems.push(request.url()),
  );
  // Chromium itself logs each refusal of the server.
  page.on('console', (line) => /status of 4/.test(line.text()) || problems.push(line.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  return { page, problems, response: await page.goto(address + rest) };
}

/** What axe-core holds to be serious or critical. */
export async function seriousFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) {
    await page.evaluate(
      await readFile(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'),
    );
  }
  const { violations } = await page.evaluate(() =>
    axe.run({ resultTypes: ['violations'], preload: false }),
  );
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
    );
}

/** Whether its middle is on the screen, with nothing over it. */
export function isInSight(locator) {
  return locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
}

/** The nodes that the diagram gives this class. */
export async function marked(page, mark) {
  const { services } = await drawing(page);
  return services
    .filter(({ classes }) => classes.includes(mark))
    .map(({ name }) => name)
    .sort();
}

export async function savePage(view) {
  const path = join(tempDir('page'), 'graph.html');
  await writeFile(path, await render(view, 'html'));
  return pathToFileURL(path).href;
}

export const byName = (items) => Object.fromEntries(items.map((item) => [item.name, item]));

/** The text of each child of each match. */
export function rowsIn(page, selector) {
  return page
    .locator(selector)
    .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

export async function clickLink(page, name) {
  const { x, y } = byName((await drawing(page)).links)[name];
  await page.mouse.click(x, y);
}

/** What the visible diagram draws. A canvas has no elements to look at, so this asks Cytoscape. */
export function drawing(page) {
  return page.evaluate(() => {
    const container = document.querySelector('.diagram:not(.away)');
    const { cy } = container._cyreg;
    const { left, top } = container.getBoundingClientRect();
    const onPage = ({ x, y }) => ({ x: left + x, y: top + y });
    const services = cy.nodes().map((node) => ({
      name: node.data('label'),
      ...onPage(node.renderedPosition()),
      classes: node.classes(),
      border: node.style('border-style'),
      shape: node.style('shape'),
      fill: node.style('background-color'),
      fontPx: node.numericStyle('font-size') * cy.zoom(),
    }));
    const links = cy.edges(':visible').map((edge) => ({
      name: `${edge.source().style('label')} > ${edge.target().style('label')}`,
      ...onPage(edge.renderedMidpoint()),
      width: edge.numericStyle('width'),
      color: edge.style('line-color'),
      line: edge.style('line-style'),
      label: edge.style('label'),
      mark: edge.style('mid-target-arrow-shape'),
    }));
    return { services, links, zoom: cy.zoom() };
  });
}
