import assert from "node:assert/strict";
import { test } from "node:test";
import { ChunkCache } from "../src/game/chunk-cache.ts";
import { ServerClock } from "../src/game/server-clock.ts";
import { socketAddress } from "../src/net/connection.ts";
import { tokenKey } from "../src/net/memory.ts";
import type { Message, Sighting } from "../src/protocol/messages.ts";
import { GRASS_HASH, grassAt, Layer, meadow, Tile } from "./fixtures.ts";

const tick = (tick: number) => ({ type: "Tick", tick }) as const;
const bo = (x: number, vx: number): Sighting => ({ course: { entity: 7, x, y: 100, vx, vy: 0 }, kind: 0, name: "Bo" });
const cell = (x: number, ...entities: Sighting[]): Message<"CellSnapshot"> => ({
  type: "CellSnapshot",
  x,
  y: 0,
  entities,
});
const delta = (x: number, changes: Partial<Message<"CellDelta">>): Message<"CellDelta"> => ({
  type: "CellDelta",
  x,
  y: 0,
  departures: [],
  arrivals: [],
  courses: [],
  ...changes,
});

test("another player is drawn between ticks, and stops where the server said", () => {
  const { game, hear } = meadow();
  hear(0, tick(10), cell(-1, bo(0, 48)), tick(14), delta(-1, { courses: [bo(192, 0).course] }));
  const [entity] = game.entities.all();
  assert.deepEqual(
    [9, 11.5, 13.5, 99].map((at) => entity?.positionAt(at).x),
    [-7680, -7608, -7512, -7488],
  );
});

test("a player who changes cell stays the same entity, even if the departure comes first", () => {
  const { game, hear } = meadow();
  hear(0, tick(10), cell(-1, bo(7660, 48)), cell(0));
  const [before] = game.entities.all();
  hear(0, tick(11), delta(-1, { departures: [7] }), delta(0, { arrivals: [bo(28, 48)] }));
  assert.equal([...game.entities.all()][0], before);
  assert.equal(before?.positionAt(10.5).x, 4);
});

test("a player listed on both sides of a region border is shown once, by the newer course", () => {
  const { game, hear } = meadow();
  hear(0, tick(12), cell(0, bo(50, 0)), tick(11), cell(-1, bo(7660, 48)));
  assert.deepEqual(
    [...game.entities.all()].map((entity) => entity.positionAt(20).x),
    [50],
  );
  hear(0, delta(-1, { departures: [7] }));
  assert.equal(game.entities.count, 1);
  hear(0, { type: "CellUnload", x: 0, y: 0 });
  assert.equal(game.entities.count, 0);
});

test("a fresh snapshot of a cell leaves no ghost", () => {
  const { game, hear } = meadow();
  hear(0, tick(1), cell(0, bo(50, 0)));
  hear(0, cell(0));
  assert.equal(game.entities.count, 0);
});

test("the clock ignores a lagging region, and follows a server that has fallen behind", () => {
  const clock = new ServerClock();
  clock.observe(100, 0);
  clock.observe(90, 50);
  assert.equal(clock.tickAt(100), 102);
  for (let late = 101; late <= 200; late++) clock.observe(late, 1000 + (late - 100) * 50);
  assert.equal(Math.round(clock.tickAt(6000)), 200);
});

test("a chunk that is missing from the cache, or damaged there, is asked for, and its deltas are ignored", () => {
  const { game, sent, hear, set } = meadow(new ChunkCache("00000000000000bb 0105"));
  for (const hash of ["00000000000000bb", "00000000000000cc"]) hear(0, { type: "ChunkCached", x: 0, y: 0, hash });
  set(1, 1, Layer.object, Tile.wall);
  assert.equal(game.land.has(1, 1), false);
  assert.deepEqual(sent, Array(2).fill({ type: "WantChunk", x: 0, y: 0 }));
});

test("the cache lasts to the next visit, and lists the 256 most recently used", () => {
  const first = new ChunkCache();
  meadow(first);
  const cache = new ChunkCache(`nonsense\n${first.save()}`);
  for (let other = 1000; other < 1300; other++) cache.put(`${other}`.padStart(16, "0"), Uint8Array.of(0));
  assert.equal(cache.recentHashes().includes(GRASS_HASH), false);
  assert.deepEqual(cache.get(GRASS_HASH), grassAt(0, 0).content);
  assert.deepEqual([cache.recentHashes().length, cache.recentHashes().at(-1)], [256, GRASS_HASH]);
});

test("the tile past the world's edge is not the one on the other side", () => {
  const { game, hear } = meadow();
  hear(0, grassAt(-(2 ** 25), 0));
  assert.deepEqual([game.land.has(-(2 ** 31), 0), game.land.has(2 ** 31, 0)], [true, false]);
});

test("the socket keeps the page's scheme and prefix", () => {
  assert.equal(socketAddress("http://localhost:7400/"), "ws://localhost:7400/play");
  assert.equal(socketAddress("https://example.org/game/index.html?a=b#c"), "wss://example.org/game/play");
});

test("names that differ in case or normal form share a token", () => {
  assert.equal(tokenKey("ZOE\u0308"), tokenKey("zo\u00eb"));
  assert.notEqual(tokenKey("Zoe"), tokenKey("Zoë"));
});

test("when the connection drops, the others stand still and unanswered edits are undone", () => {
  const { game, hear } = meadow();
  hear(0, tick(100));
  game.land.guess(1, { x: 1, y: 1, layer: Layer.object, tile: Tile.wall });
  game.freeze(500);
  assert.equal(game.shownTick(60_000), 107);
  assert.equal(game.isBlocked(1, 1), false);
});
