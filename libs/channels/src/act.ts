import type { Message } from '@slopewatch/messages';

/** Whether a POST to the message's link would give the all-clear, which no stray tap or key press may do. */
export function givesAllClear({ action }: Message): boolean {
  return action?.act === 'all-clear';
}
