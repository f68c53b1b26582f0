/** The bytes do not follow docs/protocol.md. */
export class MalformedMessage extends Error {}

export class Reader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  byte(): number {
    const value = this.bytes[this.at++];
    if (value === undefined) throw new MalformedMessage("the message ends too early");
    return value;
  }

  take(count: number): Uint8Array {
    if (count > this.remaining) throw new MalformedMessage("the message ends too early");
    this.at += count;
    return this.bytes.subarray(this.at - count, this.at);
  }

  // Arithmetic, not shifts: JavaScript's bit operators stop at 32 bits, and positions have 40.
  varint(bits: number): number {
    let value = 0;
    for (let shift = 0; shift < bits; shift += 7) {
      const byte = this.byte();
      value += (byte & 0x7f) * 2 ** shift;
      if (byte < 0x80 && value < 2 ** bits) return value;
    }
    throw new MalformedMessage(`a number has more than ${bits} bits`);
  }
}

export class Writer {
  private readonly bytes: number[] = [];

  byte(value: number): void {
    this.bytes.push(value);
  }

  put(values: Iterable<number>): void {
    for (const value of values) this.bytes.push(value);
  }

  varint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte((rest % 0x80) | 0x80);
    this.byte(rest);
  }

  finish(): Uint8Array<ArrayBuffer> {
    return Uint8Array.from(this.bytes);
  }
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function fromHex(hex: string): Uint8Array {
  return Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}
