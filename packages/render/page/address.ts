import type { Service, Subgraph } from './model.ts';
import type { Store } from './state.ts';

/** Keeps the chosen service in the address, so that it can be linked to and Back returns to the last. */
export function connectAddress({ services }: Subgraph, store: Store): void {
  const nameInAddress = () =>
    new URLSearchParams(location.hash.slice(1)).get('service') ?? undefined;
  const isInAddress = (service: Service | undefined) => service?.name === nameInAddress();
  const follow = () => {
    const name = nameInAddress();
    if (!isInAddress(store.state.chosen))
      store.choose(services.find((service) => service.name === name));
  };
  follow();
  addEventListener('hashchange', follow);
  store.watch(['chosen'], ({ chosen }) => {
    if (!isInAddress(chosen))
      location.hash = chosen ? `${new URLSearchParams({ service: chosen.name })}` : '';
  });
}
