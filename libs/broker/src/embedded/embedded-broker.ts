import type { IssuedDevices } from '@slopewatch/accounts';
import type { Config } from '@slopewatch/config';
import { repeat } from '@slopewatch/jobs';
import { SECOND } from '@slopewatch/time';
import { Aedes, type Client } from 'aedes';
import { writeToStream } from 'mqtt-packet';
import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { Logger } from 'pino';
import type { Accept, Broker } from '../broker';
import { isStatusTopic, statusTopic, statusTopics } from '../status-topics';
import { Connection, type Desk } from './connection';
import { Gate } from './gate';
import { Logins } from './logins';
import { publisherOn } from './publisher';

const BAD_USERNAME_OR_PASSWORD = 4;
const NOWHERE = '$rejected';
/** A paused socket reads on up to its mark, a packet at a time. Left to the system, they are later read all at once. */
const SOCKETS = { noDelay: true, highWaterMark: 64 };

// aedes writes few packets, and a ready-made buffer for each 16-bit number would take 8 MB.
writeToStream.cacheNumbers = false;

/** An MQTT 3.1.1 broker in this process. `settings` is asked again each time, so devices can change while it runs. */
export async function startEmbeddedBroker(
  settings: () => Config['mqtt'],
  accept: Accept,
  log: Logger,
  { issued, onRefusal }: { issued?: IssuedDevices; onRefusal?: (username: string, site?: string) => void } = {},
): Promise<Broker> {
  const { host, port, tls } = settings();
  await issued?.refresh();
  const logins = new Logins(settings, issued);
  const mayRead = (client: Client, topicOrFilter: string): boolean => {
    const site = logins.credentialOf(client)?.site;
    if (site === undefined) return logins.isOpen();
    return [...statusTopics(site), `${statusTopic(site)}/#`].includes(topicOrFilter);
  };

  const store = (client: Client | null, topic: string, payload: Buffer): Promise<void> => {
    const credential = logins.credentialOf(client);
    const isAllowed = !topic.startsWith('$SYS') && (credential !== undefined || logins.isOpen());
    return isAllowed ? accept({ topic, payload, credential }) : Promise.reject(new Error('not allowed'));
  };

  const aedes: Aedes = await Aedes.createBroker({
    // A logger that uploads its backlog at QoS 2 has more messages under way than the default allows.
    maxInflightInbound: 0,

    authenticate(client, username = '', password = Buffer.alloc(0), done) {
      if (logins.isOpen()) return done(null, true);
      void logins.admit(client, username, password).then((isAdmitted) => {
        if (isAdmitted) {
          // A client id takes over the session that has it, so one device must not be able to use another's.
          client.id = `${username}/${client.id}`;
          return done(null, true);
        }
        log.warn({ username: username.slice(0, 64) }, 'refused an MQTT connection: wrong username or password');
        onRefusal?.(username, logins.named(username)?.site);
        done(Object.assign(new Error('wrong username or password'), { returnCode: BAD_USERNAME_OR_PASSWORD }), false);
      });
    },

    // aedes acknowledges before it calls subscribers, so this is the one place where the acknowledgement can wait.
    authorizePublish(client, packet, done) {
      // The history is in the database; the broker need keep nothing.
      packet.retain = false;
      const { topic } = packet;
      // Rejected like any stray message, since a device that we hung up on would send it again for ever.
      // aedes forwards whatever it acknowledges, so it must first lose its topic.
      if (isStatusTopic(topic)) packet.topic = NOWHERE;
      store(client, topic, Buffer.from(packet.payload)).then(() => done(), done);
    },

    authorizeSubscribe(client, subscription, done) {
      const isAllowed = mayRead(client, subscription.topic);
      if (isAllowed && !isStatusTopic(subscription.topic)) desk.isForwarding = true;
      done(null, isAllowed ? subscription : null);
    },
    authorizeForward: (client, packet) => (mayRead(client, packet.topic) ? packet : null),
  });
  const desk: Desk = { aedes, gate: new Gate(), isForwarding: false, store };
  aedes.on('clientError', (client, error) =>
    log.info({ client: client.id, cause: error.message }, 'an MQTT connection failed'),
  );
  aedes.on('connectionError', (_, error) => log.info({ cause: error.message }, 'an MQTT connection was refused'));

  const clients = new Set<Client>();
  aedes.on('client', (client) => clients.add(client)).on('clientDisconnect', (client) => clients.delete(client));
  const dropRevoked = async (): Promise<void> => {
    await issued?.refresh();
    if (!logins.isOpen()) for (const client of clients) if (!logins.credentialOf(client)) client.close();
  };
  // The database's own probe reports it when it is away.
  const revocations = repeat(SECOND, dropRevoked, () => undefined);

  const publisher = publisherOn(aedes);
  const sockets = new Set<Socket>();
  const serve = (socket: Socket): void => {
    sockets.add(socket.on('close', () => sockets.delete(socket)));
    new Connection(socket, desk);
  };
  const server = tls ? createTlsServer({ ...tls, ...SOCKETS }, serve) : createServer(SOCKETS, serve);
  const close = async (): Promise<void> => {
    server.close();
    await revocations.stop();
    await new Promise<void>((resolve) => aedes.close(resolve));
    for (const socket of sockets) socket.destroy();
  };

  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    await close();
    throw new Error(
      `cannot listen for MQTT on ${host}:${port} (${(cause as NodeJS.ErrnoException).code}); change mqtt.port or mqtt.host`,
      { cause },
    );
  }
  return {
    url: `${tls ? 'mqtts' : 'mqtt'}://${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    ...publisher,
    close,
  };
}
