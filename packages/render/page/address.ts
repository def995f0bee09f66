import type { Choice } from './choice.ts';
import type { Store } from './state.ts';

const FORMS = [['service'], ['parent', 'child'], ['dependentsOf'], ['entry', 'operation']];

/** Keeps the choice in the address, so that it can be linked to and Back returns to the last. */
export function connectAddress(store: Store): void {
  const isInAddress = () => hashOf(store.state.chosen?.choice) === hashOf(choiceInAddress());
  const follow = () => {
    if (!isInAddress()) store.choose(choiceInAddress());
  };
  follow();
  addEventListener('hashchange', follow);
  store.watch(['chosen'], ({ chosen }) => {
    if (!isInAddress()) location.hash = hashOf(chosen?.choice);
  });
}

function choiceInAddress(): Choice | undefined {
  const given = new URLSearchParams(location.hash.slice(1));
  const form = FORMS.find((names) => names.every((name) => given.has(name)));
  return form && (Object.fromEntries(form.map((name) => [name, given.get(name)])) as Choice);
}

function hashOf(choice: Choice | undefined): string {
  return `${new URLSearchParams(choice)}`;
}
