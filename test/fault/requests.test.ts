import fc from 'fast-check';
import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { PATIENCE, fuzz, spoiltJson, spoiltText } from '../fuzz/mutants';
import { Visitor } from '../support/accounts';
import { IS_LONG } from '../support/long';
import { useServers } from '../support/servers';
import { RAIN, SLOPE, gauge, kPa, piezometer } from '../support/sites';
import { Station } from '../support/station';

const DEVICE_TOKEN = 'the token of a gateway';
const SITE = '/api/v1/sites/north';
const PARAMETERS = ['2026-07-25T03:10:00+08:00', '1784920200', '10', '7d', 'P1,R1', 'north', 'true', 'zh-TW'];
const HEADERS = {
  authorization: [`Bearer ${DEVICE_TOKEN}`, `Basic ${btoa(`gateway:${DEVICE_TOKEN}`)}`],
  cookie: ['slopewatch-1-session=a%20b; other="1"'],
  origin: ['http://127.0.0.1:8080'],
  host: ['127.0.0.1:8080', '[::1]:8080'],
  'x-forwarded-for': ['2001:db8::1, ::ffff:192.0.2.1'],
  'accept-language': ['zh-Hant-TW,en;q=0.5'],
  'last-event-id': ['12'],
};

const escaped = (text) => encodeURIComponent(text.toWellFormed());

function bodiesOf(alert) {
  const time = new Date().toISOString();
  return {
    [`${SITE}/raise`]: { level: 'warning', reason: 'Cracks' },
    [`${SITE}/silences`]: { for: '1h', reason: 'Works', check: 'rain', hidesAlarms: false },
    [`${SITE}/observations`]: {
      id: randomUUID(),
      time,
      kind: 'crack',
      text: '5 cm',
      position: { lat: 24, lon: 121 },
      alert,
    },
    [`${SITE}/manual-readings`]: { id: randomUUID(), time, sensor: 'P1', raw: 12, note: 'Dipped' },
    [`/api/v1/alerts/${alert}/comments`]: { text: 'On my way' },
    '/api/v1/account/tokens': { label: 'A script', role: 'viewer' },
    '/api/v1/users/walker': { role: 'crew', groups: null, contact: 'duty' },
    '/api/v1/devices': { username: 'logger', site: 'north', sensors: ['P1'] },
    '/api/v1/session/login': { name: 'nobody', password: 'not a password' },
  };
}

async function expectNoFailure(database) {
  const station = await Station.open({
    site: { sensors: [piezometer(), gauge()], checks: [SLOPE, RAIN] },
    config: { database, http: { devices: [{ id: 'gateway', token: DEVICE_TOKEN, site: 'north' }] } },
  });
  await station.publish({ values: { P1: kPa.alarm } });
  await expect.poll(() => station.mailbox.levels).toEqual(['alarm']);
  await Visitor.seated(station, 'walker', 'crew');
  const admin = await Visitor.seated(station, 'chief', 'admin');
  const [{ id: alert }] = (await admin.get('/api/v1/alerts')).json.alerts;
  const names = { site: 'north', sensor: 'P1', check: 'main', alert };

  const { paths } = (await admin.get('/api/v1/openapi.json')).json;
  const routes = Object.entries(paths).filter(([path, { get }]) => get && !path.endsWith('/live'));
  const queries = routes.flatMap(([pattern, { get }]) =>
    get.parameters.map(({ name, in: place }) =>
      fc.oneof(spoiltText(names[name] ?? '1', ...PARAMETERS), fc.constantFrom(...PARAMETERS)).map((value) => {
        const path = pattern.replace(/\{(\w+)\}/g, (_, each) =>
          each === name ? escaped(value) : (names[each] ?? '1'),
        );
        return ['GET', place === 'query' ? `${path}?${name}=${escaped(value)}` : path];
      }),
    ),
  );
  const posts = Object.entries(bodiesOf(alert)).map(([path, body]) =>
    spoiltJson(body).map((bytes) => ['POST', path, bytes]),
  );
  const headers = Object.entries(HEADERS).map(([name, examples]) =>
    fc
      .tuple(
        fc.constantFrom(['GET', '/api/v1/session'], ['GET', `${SITE}/report`], ['POST', `${SITE}/telemetry`]),
        spoiltText(...examples),
      )
      .map(([route, value]) => [...route, undefined, { [name]: value.replace(/[^ -~\x80-\xff]/g, '') }]),
  );

  const failures = new Map();
  const requests = fc.oneof(...[queries, queries, posts, headers].map((kind) => fc.noBias(fc.oneof(...kind))));
  await fuzz(
    requests,
    async ([method, path, body, more]) => {
      const { status } = await admin.send(method, path, body, { 'x-csrf-token': admin.csrfToken, ...more });
      if (status >= 500)
        failures.set(path.split('=')[0], `${method} ${path} ${body ?? ''} ${JSON.stringify(more ?? '')}`);
    },
    { runs: 250 },
  );
  expect([...failures.values()]).toEqual([]);
  expect(station.server.log.filter(({ level }) => level === 'error')).toEqual([]);
}

describe.runIf(IS_LONG)('the API', () => {
  const servers = useServers('postgres');

  it('answers or refuses any path, query, header and body, and never fails', PATIENCE, () => expectNoFailure());

  it('does so on PostgreSQL too', PATIENCE, async () => expectNoFailure((await servers.config()).database));
});
