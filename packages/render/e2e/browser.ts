import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { systemCommand, tempDir } from '@jsd/testkit';
import { chromium } from 'playwright-core';
import { render } from '../src/index.ts';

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
  page.setDefaultTimeout(100_000);
  page.on(
    'request',
    (request) => request.url() === url.split('#')[0] || problems.push(request.url()),
  );
  page.on('console', (message) => problems.push(message.text()));
  page.on('pageerror', (error) => problems.push(error.message));
  await page.goto(url);
  return { page, problems };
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
      name: node.style('label'),
      ...onPage(node.renderedPosition()),
      classes: node.classes(),
      border: node.style('border-style'),
      shape: node.style('shape'),
      fill: node.style('background-color'),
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
