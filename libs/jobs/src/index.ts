// Waking workers. A job says only that something is due; the work itself is in the database.
export type { Jobs } from './jobs';
export { LocalJobs } from './local-jobs';
export { repeat, type Repeating } from './repeat';
export { RightOfWay } from './right-of-way';
export { Stint } from './stint';
export { withinTime } from './within-time';
