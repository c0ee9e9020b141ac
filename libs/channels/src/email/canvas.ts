import { Png } from './png';

export type Point = [x: number, y: number];

// Strokes on a grid 4 wide and 8 high, each a run of x and y digits. A server need have no fonts.
const GLYPHS: Record<string, string> = {
  '0': '103041473818070110',
  '1': '022028 0848',
  '2': '01103041430848',
  '3': '011030414334 143445473818 1807',
  '4': '38300646',
  '5': '400003334447381807',
  '6': '30100107183847443303',
  '7': '004018',
  '8': '14030110304143341405071838474534',
  '9': '18384741301001041545',
  '.': '2828',
  ':': '2222 2727',
  '-': '1434',
  '+': '0444 2226',
  '/': '0840',
  e: '05454433130407183848',
};
const GLYPH_SCALE = 1.7;
export const GLYPH_WIDTH = 6.4 * GLYPH_SCALE;

/** A white picture for smooth lines and figures. Colours are written #rrggbb. */
export class Canvas {
  private readonly png: Png;

  constructor(width: number, height: number) {
    this.png = new Png(width, height);
  }

  /** With round ends, so that a line of no length is a dot. */
  line([x0, y0]: Point, [x1, y1]: Point, colour: string, thickness: number): void {
    const { width, height, data } = this.png;
    const ink = Buffer.from(colour.slice(1), 'hex');
    const reach = thickness / 2 + 0.5;
    const [dx, dy] = [x1 - x0, y1 - y0];
    const [left, right] = [Math.max(0, Math.min(x0, x1) - reach), Math.min(width - 1, Math.max(x0, x1) + reach)];
    const [top, bottom] = [Math.max(0, Math.min(y0, y1) - reach), Math.min(height - 1, Math.max(y0, y1) + reach)];
    for (let y = Math.floor(top); y <= bottom; y++) {
      for (let x = Math.floor(left); x <= right; x++) {
        const along = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
        const cover = Math.min(1, reach - Math.sqrt((x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2));
        if (cover <= 0) continue;
        for (let part = 0, at = this.png.placeOf(x, y); part < 3; part++, at++) {
          data[at] = data[at]! + cover * (ink[part]! - data[at]!);
        }
      }
    }
  }

  /** Writes a number or a time, from `left` and centred on `middle`. */
  write(text: string, [left, middle]: Point, colour: string): void {
    [...text].forEach((character, place) => {
      for (const stroke of GLYPHS[character]?.split(' ') ?? []) {
        const points = stroke
          .match(/../g)!
          .map(([x, y]): Point => [
            left + place * GLYPH_WIDTH + Number(x) * GLYPH_SCALE,
            middle + (Number(y) - 4) * GLYPH_SCALE,
          ]);
        const thickness = '.:'.includes(character) ? 2.8 : 1.7;
        points.slice(1).forEach((point, index) => this.line(points[index]!, point, colour, thickness));
      }
    });
  }

  toPng(): Buffer {
    return this.png.toBuffer();
  }
}
