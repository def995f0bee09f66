import { UsageError } from '@jsd/core';

const PLACEHOLDER = '{traceId}';
const EXAMPLE = `https://jaeger.example.com/trace/${PLACEHOLDER}`;
const WEB_ADDRESS = /^https?:\/\/[^\s\p{C}]+$/iu;

/** Checks the address of a trace in a UI. No message quotes it, since it may hold a password. */
export function parseTraceUrl(text: string): string {
  const template = text.trim();
  if (!WEB_ADDRESS.test(template) || !URL.canParse(template)) {
    throw new UsageError(
      `The address must start with http:// or https:// and have no spaces, as in ${EXAMPLE}.`,
    );
  }
  const { username, password, host } = new URL(template);
  if (username !== '' || password !== '') {
    throw new UsageError(
      'The address must not hold a user name or a password, since it is written into the output.',
    );
  }
  // Or else whoever wrote a span would choose the server that its link leads to.
  if (!template.includes(PLACEHOLDER) || host.includes(PLACEHOLDER.toLowerCase())) {
    throw new UsageError(`The address must hold ${PLACEHOLDER} after the host, as in ${EXAMPLE}.`);
  }
  return template;
}

/** The address of one trace, in ASCII, with no space, double quote or angle bracket in it. */
export function urlOfTrace(template: string, traceId: string): string {
  const id = encodeURIComponent(traceId.replace(/\p{Cs}/gu, '\ufffd'));
  return new URL(template.replaceAll(PLACEHOLDER, id)).href;
}

/** A trace's address if there is one, or else its id. */
export function traceText(template: string | undefined, traceId: string): string {
  return template === undefined ? traceId : urlOfTrace(template, traceId);
}
