import { readFileSync } from "node:fs";
import { ChunkCache } from "../src/game/chunk-cache.ts";
import { Game } from "../src/game/game.ts";
import {
  type Claim,
  type ClientMessage,
  Draw,
  type Look,
  type Message,
  type ServerMessage,
  Shape,
  type TileType,
} from "../src/protocol/messages.ts";

export const Tile = {
  water: 1,
  sand: 2,
  grass: 3,
  planks: 4,
  wall: 5,
  flowers: 6,
  roof: 7,
  flippedWall: 8,
  door: 9,
} as const;
export const Layer = { ground: 0, floor: 1, object: 2, roof: 3 } as const;
export const Slot = { planks: 0, wall: 1 } as const;
export const EAST = 3;
export const SOUTH = 5;

export function examples<T>(file: string): T[] {
  return JSON.parse(readFileSync(`../../protocol/examples/${file}`, "utf8"));
}

function tile(id: number, name: string, layer: number, look: Partial<Look>, rules: Partial<TileType> = {}): TileType {
  const picture = { image: 0, x: 0, y: 0, width: 16, height: 16, offsetX: 0, offsetY: 0 };
  const plain = { ...picture, variants: 1, frames: 1, frameMillis: 200, shape: Shape.plain, rank: 0 };
  const usual = { solid: false, bridge: false, diggable: layer > 0, usable: false, flips: 0, color: 0 };
  return { id, name, layer, ...usual, ...rules, look: { ...plain, ...look } };
}

export const definitions: Message<"Definitions"> = {
  type: "Definitions",
  tileWidth: 16,
  tileHeight: 16,
  images: [],
  layers: [Draw.below, Draw.below, Draw.upright, Draw.above].map((draw, z) => ({ name: `${z}`, opacity: 255, draw })),
  tiles: [
    tile(Tile.water, "water", Layer.ground, {}, { solid: true }),
    tile(Tile.sand, "sand", Layer.ground, { shape: Shape.blend, rank: 1 }),
    tile(Tile.grass, "grass", Layer.ground, { shape: Shape.blend, rank: 2, variants: 4 }),
    tile(Tile.planks, "planks", Layer.floor, {}, { bridge: true }),
    tile(Tile.wall, "wall", Layer.object, { shape: Shape.connect }, { solid: true }),
    tile(Tile.flowers, "flowers", Layer.object, {}),
    tile(Tile.roof, "roof", Layer.roof, {}),
    tile(Tile.flippedWall, "wall|h", Layer.object, { shape: Shape.connect }, { solid: true, flips: 1 }),
    tile(Tile.door, "door", Layer.object, {}, { solid: true, usable: true }),
  ],
  kinds: [],
};

/** A player in the middle of tile 10, 10 of one chunk of grass, at time 0. */
export function meadow(cache = new ChunkCache()) {
  const sent: ClientMessage[] = [];
  const welcome = {
    entity: 1,
    name: "Ada",
    token: "",
    x: 2520,
    y: 2520,
    speed: 48,
    reach: 5,
    chunkRadius: 2,
    entityRadius: 48,
  };
  const outlets = { send: (message: ClientMessage) => sent.push(message), landChanged: () => undefined };
  const game = new Game({ type: "Welcome", ...welcome }, definitions, cache, outlets, 0);
  const hear = (now: number, ...messages: ServerMessage[]) => {
    for (const message of messages) game.receive(message, now);
    game.entities.settle();
  };
  const set = (x: number, y: number, layer: number, id: number) =>
    hear(0, { type: "ChunkDelta", x: 0, y: 0, runs: [{ layer, place: x + 64 * y, count: 1, tile: id }] });
  hear(0, grassAt(0, 0), { type: "Hotbar", tiles: [Tile.planks, Tile.wall] });
  return { game, sent, hear, set };
}

export const GRASS_HASH = "00000000000000aa";

export function grassAt(x: number, y: number): Message<"ChunkSnapshot"> {
  return { type: "ChunkSnapshot", x, y, hash: GRASS_HASH, content: Uint8Array.of(1, 1, Tile.grass) };
}

/** The first of the builders is the owner. */
export function cellOf(cellX: number, cellY: number, owner: string, ...builders: number[]): Claim {
  return { x: 32 * cellX, y: 32 * cellY, width: 32, height: 32, owner, builders };
}
