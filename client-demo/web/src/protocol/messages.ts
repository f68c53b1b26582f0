// Every message of docs/protocol.md, with its fields named and ordered as they are there.
import {
  bool,
  bytes,
  Codec,
  hash,
  i16,
  int,
  list,
  long,
  type MessageOf,
  optional,
  record,
  string,
  u8,
  uint,
  ulong,
  type ValueOf,
} from "./layout.ts";

export const VERSION = 1;
export const Draw = { below: 0, upright: 1, above: 2 } as const;
export const Shape = { plain: 0, blend: 1, connect: 2 } as const;
export const Flip = { horizontal: 1, vertical: 2, diagonal: 4 } as const;
/** The reasons that the page acts on. The rest it only shows. */
export const GoodbyeReason = { passwordNeeded: 11, loggedOut: 15 } as const;
export const Refusal = { tooFast: 7 } as const;
export const PLAYER_KIND = 0;

const xy = { x: int, y: int };
const operator = record({ adminToken: string, ghost: bool, at: optional(record(xy)) });
const password = record({ text: string, isNew: bool });
const look = record({
  image: uint,
  x: uint,
  y: uint,
  width: uint,
  height: uint,
  offsetX: int,
  offsetY: int,
  variants: uint,
  frames: uint,
  frameMillis: uint,
  shape: u8,
  rank: uint,
});
const layerType = record({ name: string, opacity: u8, draw: u8 });
const tileType = record({
  id: uint,
  name: string,
  layer: u8,
  solid: bool,
  bridge: bool,
  diggable: bool,
  usable: bool,
  flips: u8,
  color: uint,
  look: optional(look),
});
const entityKind = record({ id: uint, name: string, look });
const run = record({ layer: u8, place: uint, count: uint, tile: uint });
const course = record({ entity: ulong, x: i16, y: i16, vx: int, vy: int });
const sighting = record({ course, kind: uint, name: string });
const claim = record({ ...xy, width: uint, height: uint, owner: string, builders: list(ulong) });

const fromClient = {
  Hello: [0x01, { minVersion: uint, maxVersion: uint }],
  Join: [
    0x02,
    { name: string, token: string, cached: list(hash), operator: optional(operator), password: optional(password) },
  ],
  Move: [0x03, { seq: uint, direction: u8, steps: uint }],
  Dig: [0x04, { seq: uint, ...xy, layer: u8 }],
  Place: [0x05, { seq: uint, ...xy, slot: u8 }],
  Teleport: [0x06, { seq: uint, ...xy }],
  Say: [0x07, { text: string }],
  Ping: [0x08, { nonce: uint }],
  WantChunk: [0x09, xy],
  Audit: [0x0a, {}],
  SetPassword: [0x0b, { current: string, next: string }],
  LogOut: [0x0c, { everywhere: bool }],
  DeleteAccount: [0x0d, { password: string }],
  Complete: [0x0e, { line: string }],
  Use: [0x0f, { seq: uint, ...xy }],
} as const;

const fromServer = {
  Greeting: [0x40, { version: uint, serverName: string, motd: string }],
  Goodbye: [0x41, { reason: u8, text: string }],
  Definitions: [
    0x42,
    {
      tileWidth: uint,
      tileHeight: uint,
      images: list(string),
      layers: list(layerType),
      tiles: list(tileType),
      kinds: list(entityKind),
    },
  ],
  Welcome: [
    0x43,
    {
      entity: ulong,
      name: string,
      token: string,
      x: long,
      y: long,
      speed: u8,
      reach: u8,
      chunkRadius: u8,
      entityRadius: uint,
    },
  ],
  Hotbar: [0x44, { tiles: list(uint) }],
  Status: [0x45, { text: string }],
  Tick: [0x46, { tick: ulong }],
  Moved: [0x47, { seq: uint, steps: uint, x: long, y: long }],
  Done: [0x48, { seq: uint }],
  Refused: [0x49, { seq: uint, reason: u8, text: string }],
  ChunkSnapshot: [0x4a, { ...xy, hash, content: bytes }],
  ChunkCached: [0x4b, { ...xy, hash }],
  ChunkDelta: [0x4c, { ...xy, runs: list(run) }],
  ChunkUnload: [0x4d, xy],
  CellSnapshot: [0x4e, { ...xy, entities: list(sighting) }],
  CellDelta: [0x4f, { ...xy, departures: list(ulong), arrivals: list(sighting), courses: list(course) }],
  CellUnload: [0x50, xy],
  Chat: [0x51, { entity: ulong, name: string, text: string }],
  Pong: [0x52, { nonce: uint }],
  Audited: [0x53, {}],
  Standing: [0x54, { role: string, registered: bool }],
  Outcome: [0x55, { done: bool, text: string }],
  Completions: [0x56, { line: string, lines: list(string) }],
  Whisper: [0x57, { from: string, to: string, text: string }],
  ChunkClaims: [0x58, { ...xy, claims: list(claim) }],
  Banner: [0x59, { text: string }],
} as const;

export const clientCodec = new Codec(fromClient);
export const serverCodec = new Codec(fromServer);

export type ClientMessage = MessageOf<typeof fromClient>;
export type ServerMessage = MessageOf<typeof fromServer>;
export type Message<Type> = Extract<ClientMessage | ServerMessage, { type: Type }>;
export type Look = ValueOf<typeof look>;
export type LayerType = ValueOf<typeof layerType>;
export type TileType = ValueOf<typeof tileType>;
export type Run = ValueOf<typeof run>;
export type Course = ValueOf<typeof course>;
export type Sighting = ValueOf<typeof sighting>;
export type Claim = ValueOf<typeof claim>;
export type Password = ValueOf<typeof password>;

/** Whether a client tries again unasked: the server is stopping, is full or failed, or the client was too slow. */
export function invitesRetry(goodbye: Message<"Goodbye">): boolean {
  return [0, 6, 8, 10].includes(goodbye.reason);
}
