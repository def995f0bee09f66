import type { Link } from '@jsd/core';
import { viewOf } from '../bytes.ts';
import { field, ThriftReader, thriftBytes } from './thrift.ts';

const DEPENDENCIES = { start: field('i64', 1), end: field('i64', 2), links: field('list', 3) };
const LINK = {
  parent: field('string', 1),
  child: field('string', 2),
  calls: field('i64', 4),
  errors: field('i64', 5),
};

/** A day's links as the legacy schema stores them. Upstream puts midnight in both of its times. */
export function encodeThriftLinks(midnightMs: number, links: readonly Link[]): Buffer {
  const { i64, struct, structs } = thriftBytes;
  return struct([
    i64(DEPENDENCIES.start, midnightMs),
    i64(DEPENDENCIES.end, midnightMs),
    structs(DEPENDENCIES.links, links.map(encodeLink)),
  ]);
}

export function decodeThriftLinks(blob: Buffer): Link[] {
  const reader = new ThriftReader(viewOf(blob));
  let links: Link[] = [];
  for (let header = reader.nextField(); header; header = reader.nextField()) {
    if (header === DEPENDENCIES.links) links = reader.structs(readLink);
    else reader.skipField(header);
  }
  return links;
}

function encodeLink({ parent, child, callCount, errorCount }: Link): Buffer {
  const { i64, struct, text } = thriftBytes;
  const errors = errorCount === 0 ? [] : [i64(LINK.errors, errorCount)];
  return struct([
    text(LINK.parent, parent),
    text(LINK.child, child),
    i64(LINK.calls, callCount),
    ...errors,
  ]);
}

function readLink(reader: ThriftReader): Link {
  const link = { parent: '', child: '', callCount: 0, errorCount: 0 };
  for (let header = reader.nextField(); header; header = reader.nextField()) {
    if (header === LINK.parent) link.parent = reader.text();
    else if (header === LINK.child) link.child = reader.text();
    else if (header === LINK.calls) link.callCount = reader.i64();
    else if (header === LINK.errors) link.errorCount = reader.i64();
    else reader.skipField(header);
  }
  return link;
}
