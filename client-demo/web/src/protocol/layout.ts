import { fromHex, MalformedMessage, Reader, toHex, Writer } from "./bytes.ts";

/** How a value lies on the wire: declared once, for reading and for writing. */
export interface Layout<T> {
  read(from: Reader): T;
  write(to: Writer, value: T): void;
}

export type ValueOf<L> = L extends Layout<infer T> ? T : never;
type Fields = Record<string, Layout<unknown>>;
type RecordOf<F extends Fields> = { [Name in keyof F]: ValueOf<F[Name]> };

function mapped<Wire, T>(layout: Layout<Wire>, decode: (wire: Wire) => T, encode: (value: T) => Wire): Layout<T> {
  return { read: (from) => decode(layout.read(from)), write: (to, value) => layout.write(to, encode(value)) };
}

function unsigned(bits: number): Layout<number> {
  return { read: (from) => from.varint(bits), write: (to, value) => to.varint(value) };
}

function signed(bits: number): Layout<number> {
  return mapped(
    unsigned(bits),
    (wire) => (wire % 2 === 0 ? wire / 2 : -(wire + 1) / 2),
    (value) => (value >= 0 ? 2 * value : -2 * value - 1),
  );
}

export const u8: Layout<number> = { read: (from) => from.byte(), write: (to, value) => to.byte(value) };
export const i16: Layout<number> = {
  read: (from) => ((from.byte() << 24) >> 16) | from.byte(),
  write: (to, value) => to.put([(value >> 8) & 0xff, value & 0xff]),
};
export const bool = mapped(u8, Boolean, Number);
export const uint = unsigned(31);
export const ulong = unsigned(53);
export const int = signed(32);
export const long = signed(53);

/** Eight opaque bytes, held as hex so that they can be a map's key. */
export const hash: Layout<string> = { read: (from) => toHex(from.take(8)), write: (to, hex) => to.put(fromHex(hex)) };

export const bytes: Layout<Uint8Array> = {
  // A copy, so that a cached chunk does not keep the whole WebSocket message alive.
  read: (from) => new Uint8Array(from.take(uint.read(from))),
  write(to, value) {
    uint.write(to, value.length);
    to.put(value);
  },
};

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
const encoder = new TextEncoder();
export const string = mapped(
  bytes,
  (wire) => decoder.decode(wire),
  (text) => encoder.encode(text),
);

export function list<T>(item: Layout<T>): Layout<T[]> {
  return {
    read(from) {
      const count = uint.read(from);
      if (count > from.remaining) throw new MalformedMessage("a list is longer than its message");
      return Array.from({ length: count }, () => item.read(from));
    },
    write(to, values) {
      uint.write(to, values.length);
      for (const value of values) item.write(to, value);
    },
  };
}

export function optional<T>(item: Layout<T>): Layout<T | null> {
  return {
    read: (from) => (bool.read(from) ? item.read(from) : null),
    write(to, value) {
      bool.write(to, value !== null);
      if (value !== null) item.write(to, value);
    },
  };
}

export function record<F extends Fields>(fields: F): Layout<RecordOf<F>> {
  const entries = Object.entries(fields);
  return {
    read(from) {
      const value: Record<string, unknown> = {};
      for (const [name, field] of entries) value[name] = field.read(from);
      return value as RecordOf<F>;
    },
    write(to, value) {
      for (const [name, field] of entries) field.write(to, value[name]);
    },
  };
}

type Table = Record<string, readonly [code: number, fields: Fields]>;
export type MessageOf<T extends Table> = { [Type in keyof T]: { type: Type } & RecordOf<T[Type][1]> }[keyof T];

/** Frames the messages that go one way. */
export class Codec<T extends Table> {
  private readonly byCode = new Map<number, { type: string; layout: Layout<object> }>();

  constructor(private readonly table: T) {
    for (const [type, [code, fields]] of Object.entries(table)) this.byCode.set(code, { type, layout: record(fields) });
  }

  encode(message: MessageOf<T>): Uint8Array<ArrayBuffer> {
    const [code] = this.table[message.type] as T[string];
    const body = new Writer();
    body.byte(code);
    this.byCode.get(code)?.layout.write(body, message);
    const frame = new Writer();
    bytes.write(frame, body.finish());
    return frame.finish();
  }

  /** Reads the messages of one WebSocket message, and skips the types and the last fields that it does not know. */
  decode(data: Uint8Array): MessageOf<T>[] {
    const messages: MessageOf<T>[] = [];
    for (const stream = new Reader(data); stream.remaining > 0; ) {
      const body = new Reader(stream.take(uint.read(stream)));
      const known = this.byCode.get(body.byte());
      if (!known) continue;
      messages.push({ type: known.type, ...known.layout.read(body) } as MessageOf<T>);
    }
    return messages;
  }
}
