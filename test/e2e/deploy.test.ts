import { loadConfig } from '@slopewatch/config';
import { readFileSync, statSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { folderWith } from '../support/folder';
import { ROOT, slopewatch } from '../support/program';
import { siteFile } from '../support/sites';

const read = (file) => readFileSync(`${ROOT}deploy/compose/${file}`, 'utf8');

it('has a Compose stack with a health check on every server and role, and no default secret', () => {
  const { services } = parse(read('compose.yaml'), { merge: true });
  const lasting = Object.entries(services).filter(([, { restart }]) => restart === 'unless-stopped');
  expect(lasting.filter(([, { healthcheck }]) => healthcheck?.test).map(([name]) => name)).toEqual(
    lasting.map(([name]) => name),
  );

  const secrets = [...read('.env.example').matchAll(/^(\w+)=$/gm)].map(([, name]) => name);
  expect(
    Object.entries(services.api.environment)
      .filter(([, value]) => value.includes(':?'))
      .map(([name]) => name),
  ).toEqual(secrets);
  const environment = {
    ...Object.fromEntries(secrets.map((name) => [name, 'f'.repeat(48)])),
    SMTP_URL: 'smtp://127.0.0.1',
  };
  expect(loadConfig(`${ROOT}deploy/compose/config/slopewatch.yaml`, environment).warnings).toEqual([]);
});

it('builds no two services under one tag', () => {
  const { name, services } = parse(read('compose.yaml'), { merge: true });
  const tags = Object.entries(services).flatMap(([id, { build, image }]) => (build ? (image ?? `${name}-${id}`) : []));
  expect(new Set(tags).size).toBe(5);
});

it('writes no ACL or passwords that everyone may read, of which Mosquitto warns', async () => {
  const folder = folderWith({
    'north.yaml': siteFile({ notify: [] }),
    'slopewatch.yaml': { mqtt: { url: 'mqtt://slopewatch:a-long-password@127.0.0.1' }, sites: ['north.yaml'] },
  });
  await slopewatch(['mosquitto', 'broker'], { cwd: folder.path() });
  expect(['acl', 'passwords'].map((name) => statSync(folder.path(`broker/${name}`)).mode & 0o007)).toEqual([0, 0]);
});
