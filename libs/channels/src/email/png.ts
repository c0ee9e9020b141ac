// The W3C's PNG specification, sections 5 and 11.2. pngjs copies each byte in a loop, which took half of a mail's time.
import { constants, crc32, deflateSync } from 'node:zlib';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
/** Eight bits each of red, green and blue, and not interlaced. */
const FORMAT = Buffer.from([8, 2, 0, 0, 0]);

/** A white picture, held in the rows that a PNG compresses: a filter's number, which is 0, and then the pixels. */
export class Png {
  readonly data: Buffer;
  private readonly rowBytes: number;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.rowBytes = 1 + 3 * width;
    this.data = Buffer.alloc(this.rowBytes * height, 255);
    for (let y = 0; y < height; y++) this.data[y * this.rowBytes] = 0;
  }

  /** Where a pixel's red is in `data`. */
  placeOf(x: number, y: number): number {
    return y * this.rowBytes + 1 + 3 * x;
  }

  toBuffer(): Buffer {
    return Buffer.concat([
      SIGNATURE,
      chunk('IHDR', Buffer.concat([uint32(this.width), uint32(this.height), FORMAT])),
      chunk('IDAT', deflateSync(this.data, { level: 1, strategy: constants.Z_RLE })),
      chunk('IEND', Buffer.alloc(0)),
    ]);
  }
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
