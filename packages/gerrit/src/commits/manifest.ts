import { InputError, messageOf } from '@jsd/core';
import type { Log } from '@jsd/kit';
import { SaxesParser } from 'saxes';
import { readTextFile } from '../input/text-file.ts';
import type { Project } from '../rest/listings.ts';

const NOT_APPLIED = ['include', 'remove-project', 'extend-project', 'submanifest'];

interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
}

/** The projects of a repo manifest, each pair of name and revision once. */
export async function readManifest(path: string, log: Log): Promise<Project[]> {
  const elements = childrenOfRoot(await readTextFile(path), path);
  const attributesOf = (name: string) =>
    elements.filter((element) => element.name === name).map(({ attributes }) => attributes);
  const defaultRevision = attributesOf('default')[0]?.revision?.trim();

  const projects = new Map<string, Project>();
  for (const attributes of attributesOf('project')) {
    const name = attributes.name?.trim().replace(/\.git$/, '');
    const revision = attributes.revision?.trim() || defaultRevision || undefined;
    if (name) projects.set(JSON.stringify([name, revision]), { name, revision });
    else log.warn(`Skipped a <project> without a name in ${path}.`);
  }
  for (const name of NOT_APPLIED.filter((each) => attributesOf(each).length > 0)) {
    log.warn(`<${name}> in ${path} is not applied. "repo manifest" writes a file that needs none.`);
  }
  if (projects.size === 0) {
    throw new InputError(
      `${path} has no <project> with a name. Set --manifest to a repo manifest.`,
    );
  }
  return [...projects.values()];
}

// saxes reads no DTD and opens no file: an entity beyond XML's own five is an error.
function childrenOfRoot(xml: string, path: string): Element[] {
  const parser = new SaxesParser({ xmlns: false, fileName: path });
  const children: Element[] = [];
  let depth = 0;
  parser.on('opentag', (element) => {
    if (++depth === 2) children.push(element);
  });
  parser.on('closetag', () => depth--);
  try {
    // XML allows nothing before its declaration, but a pasted file often has a blank line there.
    parser.write(xml.replace(/^\s+(?=<\?xml)/, '')).close();
  } catch (cause) {
    const remedy = /entity/.test(messageOf(cause))
      ? ' Entities are not expanded: write the value out.'
      : '';
    throw new InputError(`The manifest is not valid XML: ${messageOf(cause)}${remedy}`, { cause });
  }
  return children;
}
