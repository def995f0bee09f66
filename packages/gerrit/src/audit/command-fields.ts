import type { AuditEvent } from './event.ts';

export interface CommandFields {
  readonly command: string;
  readonly command_arguments?: string | undefined;
  readonly sub_command?: string | undefined;
}

/** Takes an event's `what` apart. Over SSH, it is the command line with its words joined by dots. */
export function commandFields({
  accessPath,
  httpMethod,
  what,
}: Pick<AuditEvent, 'accessPath' | 'httpMethod' | 'what'>): CommandFields {
  switch (accessPath) {
    case 'SSH_COMMAND': {
      // The arguments end with their first line, which leaves out the body of a review message.
      const [, command = what, rest] = /^(.+?)\.(.*)/.exec(what) ?? [];
      return {
        command,
        command_arguments: rest || undefined,
        sub_command: rest?.split(/[.\s]/, 1)[0] ?? what,
      };
    }
    case 'GIT':
      return {
        command: what.match(/git-(?:upload|receive)-pack/g)?.at(-1) ?? what,
        command_arguments:
          /git-(?:upload|receive)-pack\.(.+)/.exec(what)?.[1] ??
          (what.startsWith('http') ? what : undefined),
      };
    case 'REST_API':
    case 'UNKNOWN':
      return {
        command: httpMethod ?? what,
        command_arguments: what,
        sub_command: /^\/(?:a\/)?([^/\s]*)/.exec(what)?.[1] ?? what,
      };
    default:
      return { command: accessPath === undefined && what === 'AUTH' ? 'FAILED_SSH_AUTH' : what };
  }
}
