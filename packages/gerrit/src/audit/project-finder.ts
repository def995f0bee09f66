const SESSION_EVENTS = new Set(['LOGIN', 'LOGOUT', 'AUTH']);

const PACK_OVER_SSH = /git-(?:upload|receive)-pack\.\/(.+)/;
const REFS_OVER_HTTP = /^https?:\/\/(.+)\/info\/refs\?service=git-(?:upload|receive)-pack/;
const PACK_OVER_HTTP = /^https?:\/\/(.+)\/git-(?:upload|receive)-pack/;
const REPLICATION = /replication\.start\.([a-zA-Z\d./]+(?:-[a-zA-Z\d.]+)*)(?:[.\s]|$)/;

/** Tells which project an audit event was about. */
export class ProjectFinder {
  readonly #known: ReadonlySet<string>;
  readonly #longestName: number;

  constructor(known: readonly string[]) {
    this.#known = new Set(known);
    this.#longestName = known.reduce((longest, name) => Math.max(longest, name.length), 0);
  }

  find(accessPath: string | undefined, what: string): string | undefined {
    if (SESSION_EVENTS.has(what)) return undefined;
    switch (accessPath) {
      case 'SSH_COMMAND':
        return namedInCommand(what) ?? this.#knownInCommand(what);
      case 'REST_API':
      case 'UNKNOWN':
        return namedInUrl(what);
      case 'GIT': {
        const match =
          REFS_OVER_HTTP.exec(what) ?? PACK_OVER_SSH.exec(what) ?? PACK_OVER_HTTP.exec(what);
        return this.#knownAtEnd(match?.[1] ?? '', '/');
      }
      default:
        return undefined;
    }
  }

  // Dots join a command's words but also occur in names, so only the listing tells where one ends.
  #knownInCommand(what: string): string | undefined {
    return (
      this.#knownAtStart(/project.(.*)/.exec(what)?.[1] ?? '') ??
      this.#knownAtStart(what) ??
      this.#knownAtEnd(what, '.')
    );
  }

  #knownAtStart(text: string): string | undefined {
    for (let end = Math.min(text.length, this.#longestName); end > 0; end--) {
      if (end < text.length && text[end] !== '.') continue;
      if (this.#known.has(text.slice(0, end))) return text.slice(0, end);
    }
    return undefined;
  }

  #knownAtEnd(text: string, separator: string): string | undefined {
    // A clone URL may end in a slash.
    const end = text.endsWith(separator) ? text.length - 1 : text.length;
    for (let start = Math.max(0, end - this.#longestName); start < end; start++) {
      if (start > 0 && text[start - 1] !== separator) continue;
      if (this.#known.has(text.slice(start, end))) return text.slice(start, end);
    }
    return undefined;
  }
}

function namedInCommand(what: string): string | undefined {
  // Each pattern is tried at one place only, or a long command would take quadratic time.
  const from = (marker: string) => (what.includes(marker) ? what.slice(what.indexOf(marker)) : '');
  const match =
    /^project:(.+?)\)?\s/.exec(from('project:')) ??
    /^project:\{\^?(.*)\}/.exec(from('project:{')) ??
    PACK_OVER_SSH.exec(what) ??
    REPLICATION.exec(what);
  return match?.[1];
}

function namedInUrl(url: string): string | undefined {
  const [path = ''] = url.split('?', 1);
  // A change is `project~number` or `project~branch~Change-Id`.
  const [, name] = /changes\/([^/~]+)~/.exec(path) ?? /projects\/([^/]+)/.exec(path) ?? [];
  try {
    return name && decodeURIComponent(name.replaceAll('+', ' '));
  } catch {
    // Anyone can request a URL with a broken escape. It names no project.
    return undefined;
  }
}
