import { getOrAdd } from '../maps.ts';
import { type CommandFields, commandFields } from './command-fields.ts';
import type { AuditEvent } from './event.ts';
import type { ProjectFinder } from './project-finder.ts';

/** The fields of a document that say what was done, as opposed to when and by whom. */
export interface Action extends CommandFields {
  readonly audit_type: string;
  readonly access_path: string | undefined;
  readonly project: string | undefined;
  readonly result: string;
  /** Stands for the derived fields in ids, since `project` changes once Gerrit stops listing it. */
  readonly what: string;
}

type By<Value> = Map<string | undefined, Value>;

const newMap = <Value>(): By<Value> => new Map();

/** Gives events that agree in all those fields the same object, and derives the fields once. */
export class Actions {
  readonly #projects: ProjectFinder;
  // A map for each field, because joining them into one key costs more than all the look-ups.
  readonly #byEvent: By<By<By<By<By<Action>>>>> = new Map();
  readonly #byFields = new Map<string, Action>();

  constructor(projects: ProjectFinder) {
    this.#projects = projects;
  }

  of(event: AuditEvent): Action {
    const ofType = getOrAdd(this.#byEvent, event.auditType, newMap);
    const ofPath = getOrAdd(ofType, event.accessPath, newMap);
    const ofMethod = getOrAdd(ofPath, event.httpMethod, newMap);
    const ofResult = getOrAdd(ofMethod, event.result, newMap);
    return getOrAdd(ofResult, event.what, () => this.#derive(event));
  }

  #derive(event: AuditEvent): Action {
    const { command, command_arguments, sub_command } = commandFields(event);
    const action: Action = {
      audit_type: event.auditType,
      access_path: event.accessPath,
      command,
      command_arguments,
      sub_command,
      project: this.#projects.find(event.accessPath, event.what),
      result: event.result,
      what: event.what,
    };
    // A REST call keeps its method and all of `what`. Other events can differ and yet agree.
    if (command === event.httpMethod && command_arguments === event.what) return action;
    return getOrAdd(this.#byFields, JSON.stringify({ ...action, what: undefined }), () => action);
  }
}
