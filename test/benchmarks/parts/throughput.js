// Each system's full load, and what Slopewatch takes at that load and at half of it.
import { FullLoad } from '../harness/full-load.js';
import { scoped } from '../harness/lifetime.js';
import { Rig } from '../harness/rig.js';
import { rotated, roundsOf } from '../harness/rounds.js';
import { folderBytes } from '../harness/usage.js';
import { startAedes } from '../systems/aedes.js';
import { startNodeRed } from '../systems/node-red.js';
import { startEmbedded, startServers } from '../systems/slopewatch.js';

// Slopewatch may put off a site's save for 20 s, so its trials are the longest.
export const SYSTEMS = {
  aedes: { start: startAedes, firstRate: 32_000, shareOfTrial: 0.2 },
  'node-red': { start: startNodeRed, firstRate: 8000, shareOfTrial: 0.4 },
  embedded: { start: startEmbedded, firstRate: 16_000, shareOfTrial: 1 },
  servers: { start: startServers, firstRate: 6000, shareOfTrial: 1 },
};

/** The first round also searches, so the others are shorter. */
const LATER_ROUNDS = 0.6;

async function measure(name, search, plan) {
  const { start, firstRate, shareOfTrial } = SYSTEMS[name];
  const system = await start({ sites: plan.sites });
  const rig = await Rig.warm(system, plan);
  const trials = [];
  const run = async (rate, seconds) => {
    const trial = await rig.trial({ rate, seconds, crossingsPerSecond: 2, mostBehind_s: plan.mostBehind_s });
    const { isSustained, carried } = trial;
    trials.push({ rate, seconds, isSustained, carried });
    plan.note(
      `${name}: ${rate} a second for ${seconds} s: ${isSustained ? 'sustained' : `carried ${Math.round(carried)}`}`,
    );
    return trial;
  };
  const trial_s = Math.max(plan.probe_s, plan.trial_s * shareOfTrial);
  const { rate, cpuPerMessage_us, senderCpuPerMessage_us, samples } = plan.isSmoke
    ? await run(plan.rate, trial_s)
    : await search.find(run, { firstRate, probe_s: plan.probe_s, trial_s });
  const result = { rate, cpuPerMessage_us, senderCpuPerMessage_us, trials };
  const latenciesAt = async (share) => {
    const schedule = { rate: share * rate, seconds: plan.latency_s, crossingsPerSecond: plan.crossingsPerSecond };
    return (await rig.trial({ ...schedule, mostBehind_s: Infinity })).latencies_ms;
  };
  if (system.mail) result.latencies_ms = await latenciesAt(1 / 2);
  if (system.dataDir) {
    result.latenciesAtQuarter_ms = await latenciesAt(1 / 4);
    result.memory_MB = Math.max(...samples.map(({ memory_MB }) => memory_MB));
    result.disk_bytes = folderBytes(system.dataDir);
  }
  return { ...result, verified: await rig.verify(), sync: await system.sync?.() };
}

export async function throughput(plan, results) {
  const searches = Object.fromEntries(plan.systems.map((name) => [name, new FullLoad()]));
  const failures = new Map();
  for (const round of roundsOf(plan, LATER_ROUNDS)) {
    for (const name of rotated(plan.systems, round)) {
      if (failures.has(name)) continue;
      // A system that fails drops out, and the others go on.
      await scoped(() => measure(name, searches[name], plan)).then(
        (result) => (results[name] ??= []).push(result),
        ({ message }) => failures.set(name, `${name}: ${message}`),
      );
    }
  }
  if (failures.size > 0) throw new Error([...failures.values()].join('; '));
}
