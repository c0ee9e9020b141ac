import { Controller, Get, Inject, Param, Post, Query, Req, Res } from '@nestjs/common';
import { escapeMarkup } from '@slopewatch/messages';
import { Platform } from '@slopewatch/platform';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Needs } from '../access';
import { addressOf } from '../accounts/origin';
import { Undescribed } from '../description';
import { readBody } from '../read-body';
import { followLink, showLink, type View } from './answer';
import { PAGE_HEADERS, pageOf } from './page';

const LONGEST_FORM = 16 * 1024;

/** The page behind the link in a message, and no part of the API. The signed link is the credential. */
@Undescribed()
@Controller('a')
export class AnswerController {
  constructor(@Inject(Platform) private readonly platform: Platform) {}

  @Get(':token')
  @Needs('anyone')
  async show(@Param('token') token: string, @Res() response: ServerResponse): Promise<void> {
    this.send(response, await showLink(this.platform, token));
  }

  @Post(':token')
  @Needs('anyone')
  async follow(
    @Param('token') token: string,
    @Query('clear') clear: unknown,
    @Req() request: IncomingMessage,
    @Res() response: ServerResponse,
  ): Promise<void> {
    const isCall = new URLSearchParams(String((await readBody(request, LONGEST_FORM)) ?? '')).has('Digits');
    const view = await followLink(
      this.platform,
      token,
      typeof clear === 'string' ? clear : undefined,
      addressOf(request, this.platform.config),
    );
    if (isCall) this.speak(response, view);
    else this.send(response, view);
  }

  private send(response: ServerResponse, view: View): void {
    response.writeHead(view.status, PAGE_HEADERS).end(pageOf(view, this.platform.sites));
  }

  /** Twilio posts a listener's key press, and reads out the answer only if its status is 200. */
  private speak(response: ServerResponse, { locale, heading, text }: View): void {
    const voice = this.platform.config.twilio?.voices[locale];
    const say = `<Say${voice ? ` voice="${voice}"` : ''}>${escapeMarkup(`${heading}. ${text}`)}</Say>`;
    response.writeHead(200, { 'Content-Type': 'text/xml; charset=utf-8' }).end(`<Response>${say}</Response>`);
  }
}
