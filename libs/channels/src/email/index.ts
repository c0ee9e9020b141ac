import { isLoopback } from '@slopewatch/addresses';
import { plainText } from '@slopewatch/messages';
import { SECOND } from '@slopewatch/time';
import { createTransport } from 'nodemailer';
import MailComposer from 'nodemailer/lib/mail-composer';
import { Refusal, type Channel, type Surroundings } from '../channel';
import { chartsFrom } from './charts';
import { CHART_ID, htmlOf } from './html';
import type { Address, Settings } from './schema';

/** Mail programs differ in which they read. */
const HIGH_PRIORITY = { 'X-Priority': '1 (Highest)', 'X-MSMail-Priority': 'High', Importance: 'High' };

export function open(smtp: Settings, surroundings: Surroundings): Channel<Address> {
  if (!smtp) return { send: () => Promise.reject(new Error('the configuration has no smtp')) };
  const chartOf = chartsFrom(surroundings);
  const { hostname, username } = new URL(smtp.url);
  const isLocal = isLoopback(hostname);
  const transport = createTransport({
    url: smtp.url,
    // A storm's mails share connections, and so skip the greeting and the login. The dispatcher limits how many.
    pool: true,
    maxConnections: Infinity,
    // Short, since a firewall may forget an idle connection and tell neither end.
    idleTimeout: 10 * SECOND,
    // Once more at once, if the server had just closed the connection. The outbox does the other retries.
    maxRequeues: 1,
    // The defaults run to minutes, during which a server that hangs would hold back an alarm.
    connectionTimeout: 10 * SECOND,
    greetingTimeout: 15 * SECOND,
    socketTimeout: 60 * SECOND,
    // A password never crosses a network in the clear. A relay on this machine seldom has a certificate for its address.
    requireTLS: username !== '' && !isLocal,
    tls: { rejectUnauthorized: !isLocal },
  });
  const domain = /@([^@>]+)>?$/.exec(smtp.from)?.[1];

  return {
    /** Connects and logs in, and sends nothing. */
    async probe() {
      await transport.verify();
    },

    close: () => transport.close(),

    async send(message, { address }, signal) {
      const chart = await chartOf(message);
      const mail = new MailComposer({
        from: smtp.from,
        to: { name: '', address },
        subject: message.title,
        text: plainText(message),
        html: htmlOf(message, chart),
        attachments: chart && [{ filename: 'chart.png', content: chart.png, cid: CHART_ID }],
        // A mail sent twice after a crash can be recognised.
        messageId: `<${message.id}@${domain}>`,
        headers: {
          'Auto-Submitted': 'auto-generated',
          'Content-Language': message.locale,
          ...(message.urgency === 'page' && HIGH_PRIORITY),
        },
      }).compile();
      // Composed now, while it has the right of way, and not bit by bit once a new connection has been greeted.
      const sending = transport.sendMail({ signal, envelope: mail.getEnvelope(), raw: await mail.build() });
      await sending.catch((error: SmtpError) => {
        if (signal.aborted) throw new Error('the mail server did not answer in time');
        // A 5xx to the login or the sender is a fault of the set-up, and holds for every mail until it is mended.
        const isRefusal = (error.responseCode ?? 0) >= 500 && /^(RCPT|DATA)/.test(error.command ?? '');
        throw isRefusal ? new Refusal(error.message) : error;
      });
    },
  };
}

type SmtpError = Error & { responseCode?: number; command?: string };
