import { ServiceNames } from '../service-name.ts';
import { AgreedNames } from './agreed.ts';
import type { Clue } from './clues.ts';

const KUBERNETES_HOST = /^([^.]+)\.([^.]+)\.svc(?:\.cluster\.local)?$/;

/** Finds the traced service that a clue names, however it is spelt. */
export class TracedNames {
  readonly #services: ReadonlySet<string>;
  readonly #template: ServiceNames;
  readonly #bySpelling = new AgreedNames();

  constructor(services: ReadonlySet<string>, template: string | undefined) {
    this.#services = services;
    this.#template = new ServiceNames(template);
    for (const service of services) {
      const { ownName, qualifiers } = this.#template.split(service);
      const scopes = new Set([qualifiers.join('\0'), ...qualifiers]);
      for (const scope of scopes) this.#bySpelling.add(keyOf(scope, ownName), service);
    }
  }

  /** The team or environment that `JSD_SERVICE_NAME` has put in a service's name. Mostly none. */
  scopeOf(service: string): string {
    return this.#template.split(service).qualifiers.join('\0');
  }

  /** A bare name is sought in the caller's own scope: staging's `cart` is not production's. */
  find(caller: string, { type, text }: Clue): string | undefined {
    if (this.#services.has(text)) return text;
    const scopes = [this.scopeOf(caller), ''];
    const keys = (name: string) => scopes.map((scope) => keyOf(scope, name));
    const [, name, namespace] = KUBERNETES_HOST.exec(text) ?? [];
    const sought = keys(text);
    if (name !== undefined && namespace !== undefined) {
      // Istio calls the service NAME.NAMESPACE.
      sought.push(keyOf(namespace, name), ...keys(`${name}.${namespace}`), ...keys(name));
    } else if (type === 'rpc') {
      const withoutPackage = text.slice(text.lastIndexOf('.') + 1);
      sought.push(...keys(withoutPackage), ...keys(withoutPackage.replace(/Service$/, '')));
    }
    return this.#bySpelling.first(sought) ?? undefined;
  }
}

function keyOf(scope: string, name: string): string {
  return `${scope}\0${name.toLowerCase().replaceAll(/[-_]/g, '')}`;
}
