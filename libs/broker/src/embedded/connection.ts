import { MAX_PAYLOAD_BYTES } from '@slopewatch/telemetry';
import type { Aedes, Client } from 'aedes';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { Entrant, Gate } from './gate';
import { PUBLISH, PacketReader, bytesOf, type Packet } from './packet-reader';

// Room for the longest topic and a packet id, and one byte more, so that a payload cut to this is still too large.
const PACKET_LIMIT = MAX_PAYLOAD_BYTES + 2 + 0xffff + 2 + 1;
/** What a message weighs at the gate, beside its own bytes. */
const MESSAGE_BYTES = 64;
/** A device that leaves this much of what we send unread is not read either. */
const UNSENT_BYTES = 16 * 1024;
const PUBACK = 0x40;
// aedes refuses wildcards, and topics of more than 100 levels.
const PLAIN_TOPIC = /^[^#+]{1,99}$/;

export interface Desk {
  aedes: Aedes;
  gate: Gate;
  /** Whether some client may have subscribed to what devices publish. */
  isForwarding: boolean;
  /** Resolves once the message is on disk. */
  store(client: Client, topic: string, payload: Buffer): Promise<void>;
}

/** Messages that share a commit, and their acknowledgements. */
interface Run {
  stored: Promise<void>;
  bytes: number;
  pubacks: number[];
}

/**
 * A device's socket. aedes has its session, and gets every packet but the plain PUBLISH at QoS 0 or 1 that no one has
 * subscribed to. Those are nearly all, and are stored and acknowledged here, in a third of the time.
 */
export class Connection implements Entrant {
  private readonly reader = new PacketReader(PACKET_LIMIT);
  private readonly toAedes: Duplex;
  private readonly client: Client;
  private phase: 'new' | 'connecting' | 'direct' | 'through-aedes' = 'new';
  private next?: Packet;
  private run?: Run;
  private underWay = 0;
  private isAedesFull = false;
  private hasClosed = false;

  constructor(
    private readonly socket: Socket,
    private readonly desk: Desk,
  ) {
    this.toAedes = new Duplex({
      read: () => {
        if (this.isAedesFull) process.nextTick(() => this.resume());
        this.isAedesFull = false;
      },
      writev: (chunks, done) => socket.write(Buffer.concat(chunks.map(({ chunk }) => chunk as Buffer)), () => done()),
      destroy(error, done) {
        socket.destroy();
        done(error);
      },
    });
    this.client = desk.aedes.handle(this.toAedes).once('connected', () => {
      this.phase = 'direct';
      this.resume();
    });
    socket.on('drain', () => this.resume()).on('error', () => undefined);
    socket.on('data', (chunk: Buffer) => {
      this.reader.add(chunk);
      this.resume();
    });
    // What a device sent before it hung up, cleanly or not, is still read.
    socket.on('close', () => {
      this.hasClosed = true;
      this.resume();
    });
  }

  resume(): boolean {
    const { socket, toAedes } = this;
    let hasPassed = false;
    try {
      while (!toAedes.destroyed && (this.next ??= this.reader.next()) && this.pass(this.next)) {
        this.next = undefined;
        hasPassed = true;
      }
    } catch (error) {
      toAedes.destroy(error as Error);
    }
    // aedes hangs up on a client from which it has had no packet for a while, and has no public way to hear of ours.
    if (hasPassed) (this.client as { _keepaliveTimer?: NodeJS.Timeout | null })._keepaliveTimer?.refresh();
    if (this.next) socket.pause();
    else if (this.hasClosed) toAedes.push(null);
    else if (socket.isPaused()) socket.resume();
    return hasPassed;
  }

  /** False if the packet must wait. */
  private pass(packet: Packet): boolean {
    const { writableNeedDrain, writableLength } = this.socket;
    if (this.phase === 'connecting' || this.isAedesFull || (writableNeedDrain && writableLength > UNSENT_BYTES))
      return false;
    if (this.phase === 'new') this.phase = 'connecting';
    if (this.phase === 'direct' && packet.firstByte >> 4 === PUBLISH) {
      const hasPassed = this.publish(packet);
      if (hasPassed !== undefined) return hasPassed;
      // For good, or its later messages would overtake this one.
      this.phase = 'through-aedes';
    }
    this.isAedesFull = !this.toAedes.push(bytesOf(packet));
    return true;
  }

  /** Undefined if it is not plain. The layout is that of MQTT 3.1.1, section 3.3. */
  private publish({ firstByte, body }: Packet): boolean | undefined {
    const { gate, isForwarding } = this.desk;
    const qos = (firstByte >> 1) & 3;
    const topicEnd = body.length < 2 ? Infinity : 2 + body.readUInt16BE(0);
    if (isForwarding || qos > 1 || topicEnd + 2 * qos > body.length) return undefined;
    const topic = body.toString('utf8', 2, topicEnd);
    if (!PLAIN_TOPIC.test(topic)) return undefined;
    const bytes = body.length + MESSAGE_BYTES;
    if (!gate.enter(this, this.underWay, bytes)) return false;

    const stored = this.desk.store(this.client, topic, body.subarray(topicEnd + 2 * qos));
    if (this.run?.stored !== stored) this.run = this.follow(stored);
    this.underWay += bytes;
    this.run.bytes += bytes;
    if (qos === 1) this.run.pubacks.push(PUBACK, 2, body[topicEnd]!, body[topicEnd + 1]!);
    return true;
  }

  private follow(stored: Promise<void>): Run {
    const run: Run = { stored, bytes: 0, pubacks: [] };
    const settle = (error?: Error): void => {
      if (error) this.toAedes.destroy(error);
      else if (run.pubacks.length > 0 && this.socket.writable) this.socket.write(Buffer.from(run.pubacks));
      if (this.run === run) this.run = undefined;
      this.underWay -= run.bytes;
      this.desk.gate.leave(run.bytes);
    };
    stored.then(() => settle(), settle);
    return run;
  }
}
