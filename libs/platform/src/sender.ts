import { openChannel, settingsKeyOf, type Channel, type ChannelName } from '@slopewatch/channels';
import type { Contact } from '@slopewatch/config';
import type { Message } from '@slopewatch/messages';
import { browsersOf, forgetBrowser } from '@slopewatch/storage';
import { SECOND } from '@slopewatch/time';
import type { Platform } from './platform';
import { traceOf } from './trace';

const SEND_TIMEOUT = 30 * SECOND;

/** The channels, each opened when it is first needed and again when its settings are edited. */
export class Sender {
  private readonly opened = new Map<ChannelName, { settings: string; channel: Promise<Channel> }>();

  constructor(private readonly platform: Platform) {}

  async send(name: ChannelName, contact: Contact, message: Message): Promise<void> {
    const to = { contact: contact.id, address: contact[name] };
    await (await this.channel(name)).send(message, to, AbortSignal.timeout(SEND_TIMEOUT));
  }

  async close(): Promise<void> {
    await Promise.allSettled([...this.opened.values()].map(async ({ channel }) => (await channel).close?.()));
  }

  channel(name: ChannelName): Promise<Channel> {
    const { platform } = this;
    const { config, db, now } = platform;
    const { publicUrl } = config.http;
    const settings = JSON.stringify([config[settingsKeyOf(name)], publicUrl]);
    if (this.opened.get(name)?.settings !== settings) {
      const channel = openChannel(name, config, {
        publicUrl,
        now,
        key: (purpose) => platform.key(purpose),
        trace: (event) => traceOf({ history: platform.savedHistory, sites: platform.sites }, event),
        browsers: { of: (contact) => browsersOf(db, contact), forget: (endpoint) => forgetBrowser(db, endpoint) },
      });
      this.opened.set(name, { settings, channel });
    }
    return this.opened.get(name)!.channel;
  }
}
