import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';
import { expect, it, onTestFinished } from 'vitest';
import { Visitor } from '../support/accounts';
import { freePort } from '../support/ports';
import { Station } from '../support/station';

/** A real provider on loopback, which takes any password for the subjects in `people`. */
async function openProvider(issuer, callback, people, { client, ...settings } = {}) {
  const provider = new Provider(issuer, {
    ...settings,
    clients: [
      { client_id: 'slopewatch', client_secret: 'a secret: with + signs', redirect_uris: [callback], ...client },
    ],
    pkce: { required: () => true },
    claims: { profile: ['preferred_username', 'groups'] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
  });
  const server = createServer(provider.callback());
  await once(server.listen(Number(new URL(issuer).port), '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return provider;
}

/** Follows redirects and fills in the provider's forms, and returns the address that leads back to the station. */
async function visitProvider(browser, subject) {
  let url = new URL('/api/v1/session/oidc?next=/alerts', browser.base);
  while (!url.pathname.endsWith('/callback')) {
    let answer = await browser.get(url);
    if (answer.status === 200) {
      const form = { prompt: /name="prompt" value="(\w+)"/.exec(answer.text)[1], login: subject, password: 'any' };
      answer = await browser.send('POST', url, String(new URLSearchParams(form)), {
        'content-type': 'application/x-www-form-urlencoded',
      });
    }
    url = new URL(answer.headers.location, url);
  }
  return url;
}

it('signs people in through OpenID Connect, with the role that their claims give at the time', async () => {
  const [port, issuer] = [await freePort(), `http://127.0.0.1:${await freePort()}`];
  const publicUrl = `http://127.0.0.1:${port}`;
  const roles = [{ value: 'patrol', role: 'crew', groups: ['hills'] }];
  const oidc = { issuer, clientId: 'slopewatch', secret: 'a secret: with + signs', roles };
  const station = await Station.open({
    config: { http: { port, publicUrl }, access: { groups: { hills: ['north'] }, oidc } },
  });
  expect((await new Visitor(publicUrl).get('/api/v1/sites')).status).toBe(401);
  expect((await new Visitor(publicUrl).get('/api/v1/session/oidc')).headers.location).toBe(`${publicUrl}/?oidc=failed`);

  const people = {
    one: { preferred_username: 'Patrol-1', groups: ['staff', 'patrol'] },
    two: { preferred_username: 'clerk', groups: ['staff'] },
    three: { preferred_username: 'chief', groups: ['patrol'] },
  };
  await openProvider(issuer, `${publicUrl}/api/v1/session/oidc/callback`, people);
  const admin = await Visitor.seated(station, 'chief', 'admin');
  const landing = async (subject, browser = new Visitor(publicUrl)) =>
    (await browser.get(await visitProvider(browser, subject))).headers.location.replace(publicUrl, '');

  const patrol = new Visitor(publicUrl);
  expect(await landing('one', patrol)).toBe('/alerts');
  expect((await patrol.get('/api/v1/session')).json.user).toEqual({
    name: 'patrol-1',
    role: 'crew',
    groups: ['hills'],
    kind: 'oidc',
  });
  expect((await admin.post('/api/v1/users/patrol-1', { role: 'admin' })).status).toBe(409);
  expect(await landing('two')).toBe('/?oidc=forbidden');
  expect(await landing('three')).toBe('/?oidc=conflict');

  const other = new Visitor(publicUrl);
  await other.get('/api/v1/session/oidc');
  const anothers = await visitProvider(new Visitor(publicUrl), 'one');
  expect((await other.get(anothers)).headers.location).toBe(`${publicUrl}/?oidc=failed`);

  people.one.groups = ['staff'];
  expect(await landing('one')).toBe('/?oidc=forbidden');
  expect((await patrol.get('/api/v1/sites')).status).toBe(401);
});

it.each([
  ['client_secret_basic', ['client_secret_post', 'client_secret_basic'], `Basic ${btoa('12-ab.apps.example:a-b_c')}`],
  ['client_secret_post', ['client_secret_post'], ''],
])('logs in by %s to a provider that lists %j, escaping no more than it must', async (method, methods, header) => {
  const [port, issuer] = [await freePort(), `http://127.0.0.1:${await freePort()}`];
  const publicUrl = `http://127.0.0.1:${port}`;
  const oidc = { issuer, clientId: '12-ab.apps.example', secret: 'a-b_c', roles: [{ value: 'patrol', role: 'crew' }] };
  await Station.open({ config: { http: { port, publicUrl }, access: { oidc } } });
  const provider = await openProvider(
    issuer,
    `${publicUrl}/api/v1/session/oidc/callback`,
    { one: { preferred_username: 'patrol', groups: ['patrol'] } },
    {
      clientAuthMethods: methods,
      client: { client_id: oidc.clientId, client_secret: oidc.secret, token_endpoint_auth_method: method },
    },
  );
  const headers = [];
  provider.on('grant.success', (context) => headers.push(context.get('authorization')));

  const browser = new Visitor(publicUrl);
  expect((await browser.get(await visitProvider(browser, 'one'))).headers.location).toBe(`${publicUrl}/alerts`);
  expect(headers).toEqual([header]);
});
