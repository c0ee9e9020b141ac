import type { Source } from '@slopewatch/site';

export type Network = Extract<Source, { devEui: string }>['format'];

/** Where a message was sent, as its topic or route says. */
export type Address =
  | { to: 'telemetry'; site: string; sensor?: string }
  | { to: 'senml'; site: string }
  | { to: 'rain-forecast'; site: string }
  | { to: 'source'; site: string; source: string }
  | { to: 'network'; network: Network };

const OWN_TOPIC = /^slopewatch\/([^/]+)\/(?:(senml|rain-forecast)|telemetry(?:\/([^/]+))?)$/;

export function telemetryTopic(site: string, sensor?: string): string {
  return `slopewatch/${site}/telemetry${sensor === undefined ? '' : `/${sensor}`}`;
}

export function senmlTopic(site: string): string {
  return `slopewatch/${site}/senml`;
}

export function rainForecastTopic(site: string): string {
  return `slopewatch/${site}/rain-forecast`;
}

/** The address of one of Slopewatch's own topics. */
export function parseTopic(topic: string): Address | undefined {
  const match = OWN_TOPIC.exec(topic);
  if (!match) return undefined;
  const [site, other, sensor] = [match[1]!, match[2], match[3]];
  return other ? { to: other as 'senml' | 'rain-forecast', site } : { to: 'telemetry', site, sensor };
}

/** Under this, ingest sends messages to itself through an outside broker. */
export const MARKER_TOPICS = 'slopewatch-ingest';
