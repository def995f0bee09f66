import { isObject, type JsonObject } from '../json/shape.ts';
import { Resource } from '../table/intake.ts';
import { readAttributes, readFlatAttributes } from './attributes.ts';
import { FLAT_RESOURCE } from './shapes.ts';

/** Jaeger's name for a resource. Undefined if `process` is not one. */
export function resourceOfProcess(process: unknown): Resource | undefined {
  if (!isObject(process)) return undefined;
  const resource = new Resource();
  resource.add('service.name', process.serviceName);
  readAttributes(process.tags, 'process tags', resource);
  readAttributes(process.tag, 'process tag', resource);
  return resource;
}

/** What a span, or an object around spans, says of their service. Undefined if nothing. */
export function resourceIn(object: JsonObject): Resource | undefined {
  const { process, resource: given, serviceName } = object;
  if (process !== undefined && process !== null) return resourceOfProcess(process);
  if (!given && !serviceName) return undefined;
  const resource = new Resource();
  readAttributes(isObject(given) ? (given.attributes ?? given) : given, 'resource', resource);
  if (serviceName) {
    readFlatAttributes(object, FLAT_RESOURCE, resource);
    resource.add('service.name', serviceName);
  }
  return resource;
}
