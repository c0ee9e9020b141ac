// Who is told what and when: routing, escalation, acknowledgement, silences, and the pace of each contact's messages.
export { acknowledge, giveAllClear, stateOf, take, type AlertState } from './answer';
export { chaseSite } from './chase';
export { Declined, noteSchema, witnessed, type Author, type Desk, type Office } from './desk';
export { contactsNamed, limitOf, onDuty } from './directory';
export { announce } from './announce';
export { linkTo, readLink } from './link';
export { drillEvent, orderDrill, raiseByHand, retireSensor } from './operator';
export { afterFailure, afterSending, nextMessage, type Pace } from './pace';
export { publishAlert, publishEntry, publishSilence } from './published';
export { endSilence, silence } from './silences';
export { stalledChannels } from './stalls';
export { noticeOf, presentEvent, standingLevel } from './standing';
export { summarise } from './summary';
export { fallBack } from './tell';
