import type { Site } from '@slopewatch/site';
import { planOf } from './plan';
import type { SiteState } from './state';

/** When the first of a site's watched sensors that is not yet silent will have missed two thirds of its time. */
export function quietFrom(site: Site, state: SiteState): number | null {
  const watched = new Map<string, number>();
  for (const { sensors } of planOf(site).checks) for (const { id, staleAfter } of sensors) watched.set(id, staleAfter);
  let first = Infinity;
  for (const { id, status, heardAt } of state.sensors) {
    const staleAfter = watched.get(id);
    if (status !== 'silent' && staleAfter !== undefined)
      first = Math.min(first, Math.round(heardAt + (2 / 3) * staleAfter));
  }
  return first === Infinity ? null : first;
}
