import assert from "node:assert/strict";
import { test } from "node:test";
import { Stroke, type Tool } from "../src/game/editor.ts";
import type { Game } from "../src/game/game.ts";
import { offeredTile, tileToUse } from "../src/game/using.ts";
import { EMPTY } from "../src/protocol/grid.ts";
import { cellOf, grassAt, Layer, meadow, Slot, Tile } from "./fixtures.ts";

/** Returns the hints that the player got. */
function drag(game: Game, tool: Tool, ...path: [x: number, y: number][]): string[] {
  const hints: string[] = [];
  const stroke = new Stroke(game, tool, {
    seesThrough: ({ y }) => y === 10,
    edited: () => undefined,
    hint: (text) => hints.push(text),
  });
  for (const [x, y] of path) stroke.moveTo({ x, y }, 0);
  return hints;
}

test("a wall shows at once, and stays when the server makes it", () => {
  const { game, hear, set } = meadow();
  drag(game, Slot.wall, [12, 10]);
  assert.equal(game.land.get(12, 10, Layer.object), Tile.wall);
  set(12, 10, Layer.object, Tile.wall);
  hear(0, { type: "Done", seq: 1 });
  assert.equal(game.land.get(12, 10, Layer.object), Tile.wall);
  assert.equal(game.land.guessCount, 0);
});

test("a refused wall gives way to what someone else built there meanwhile", () => {
  const { game, hear, set } = meadow();
  drag(game, Slot.wall, [12, 10]);
  set(12, 10, Layer.object, Tile.flowers);
  assert.equal(game.land.get(12, 10, Layer.object), Tile.wall);
  hear(0, { type: "Refused", seq: 1, reason: 1, text: "Taken." });
  assert.equal(game.land.get(12, 10, Layer.object), Tile.flowers);
});

test("an unanswered edit outlives a fresh snapshot, and never gets into the cache", () => {
  const { game, hear } = meadow();
  drag(game, Slot.wall, [12, 10]);
  hear(0, grassAt(0, 0));
  assert.equal(game.land.get(12, 10, Layer.object), Tile.wall);
  hear(0, { ...grassAt(1, 0), type: "ChunkCached" });
  assert.equal(game.land.get(64 + 12, 10, Layer.object), EMPTY);
});

test("flowers give way to a wall, and come back if it and a later dig are refused in the other order", () => {
  const { game, sent, hear, set } = meadow();
  set(12, 10, Layer.object, Tile.flowers);
  drag(game, Slot.wall, [12, 10]);
  drag(game, "dig", [12, 10]);
  assert.deepEqual(
    sent.map(({ type }) => type),
    ["Place", "Dig"],
  );
  for (const seq of [2, 1]) hear(0, { type: "Refused", seq, reason: 4, text: "Cannot save." });
  assert.equal(game.land.get(12, 10, Layer.object), Tile.flowers);
});

test("a quick drag paints every tile on its way once, as far as the player can reach", () => {
  const { game, sent } = meadow();
  drag(game, Slot.planks, [12, 10], [18, 10], [12, 10]);
  assert.deepEqual(
    sent.map((message) => message.type === "Place" && message.x),
    [12, 13, 14, 15],
  );
});

test("a drag that starts on a wall leaves the floor alone", () => {
  const { game, sent, set } = meadow();
  for (const x of [11, 12]) set(x, 10, Layer.floor, Tile.planks);
  set(11, 10, Layer.object, Tile.wall);
  drag(game, "dig", [11, 10], [12, 10]);
  assert.deepEqual(sent, [{ type: "Dig", seq: 1, x: 11, y: 10, layer: Layer.object }]);
});

test("the shovel takes a roof that is seen, but passes through a faded one", () => {
  const { game, sent, set } = meadow();
  for (const y of [10, 11]) {
    set(11, y, Layer.object, Tile.wall);
    set(11, y, Layer.roof, Tile.roof);
    drag(game, "dig", [11, y]);
  }
  assert.deepEqual(
    sent.map((message) => message.type === "Dig" && message.layer),
    [Layer.object, Layer.roof],
  );
});

test("a click that can do nothing says why, and sends nothing", () => {
  const { game, sent, set } = meadow();
  set(12, 10, Layer.object, Tile.flippedWall);
  assert.deepEqual(drag(game, Slot.wall, [16, 10]), ["That is out of reach. Walk closer."]);
  assert.deepEqual(drag(game, Slot.wall, [12, 10]), ["Dig the wall away first."]);
  assert.deepEqual(drag(game, "dig", [11, 10]), ["There is nothing to dig there."]);
  assert.deepEqual(sent, []);
});

test("nothing is shown or sent on another's land, until the owner trusts the player", () => {
  const { game, sent, hear } = meadow();
  hear(0, { type: "ChunkClaims", x: 0, y: 0, claims: [cellOf(0, 0, "Bo", 2)] });
  assert.deepEqual(drag(game, Slot.wall, [12, 10], [14, 10]), ["This is Bo's land."]);
  assert.deepEqual([sent, game.land.get(12, 10, Layer.object)], [[], EMPTY]);

  hear(0, { type: "ChunkClaims", x: 0, y: 0, claims: [cellOf(0, 0, "Bo", 2, 1)] });
  assert.deepEqual(drag(game, Slot.wall, [12, 10]), []);
  assert.equal(game.land.get(12, 10, Layer.object), Tile.wall);
});

/** Sweeps the pointer over all 121 tiles in reach, in no time. */
function scribble(game: Game): Stroke {
  const stroke = new Stroke(game, Slot.planks, { seesThrough: () => false, edited() {}, hint() {} });
  for (let y = 5; y <= 15; y++) for (const x of y % 2 ? [5, 15] : [15, 5]) stroke.moveTo({ x, y }, 0);
  return stroke;
}

test("a wild drag keeps within the server's rate, and leaves no tile out", () => {
  const { game, sent, hear } = meadow();
  const stroke = scribble(game);
  assert.equal(sent.length, 50);

  for (let now = 100; now <= 3000; now += 100) {
    for (let seq = 1; seq <= sent.length; seq++) hear(now, { type: "Done", seq });
    stroke.catchUp(now);
    assert.ok(sent.length <= 50 + (30 * now) / 1000);
  }
  assert.equal(sent.length, 121);
  assert.equal(stroke.isBehind, false);
});

test("a server with a lower rate halves the pace, once for all the edits that were on their way", () => {
  const { game, sent, hear } = meadow();
  const stroke = scribble(game);
  for (let seq = 1; seq <= 50; seq++) hear(0, { type: "Refused", seq, reason: 7, text: "Too fast." });

  stroke.catchUp(1000);
  assert.equal(sent.length, 50 + 12);
});

test("the hand uses only the tile that it presses, even on another's land, and guesses nothing", () => {
  const { game, sent, hear } = meadow();
  hear(0, { type: "ChunkClaims", x: 0, y: 0, claims: [cellOf(0, 0, "Bo", 2)] });
  assert.deepEqual(drag(game, "use", [12, 10], [14, 10]), []);
  assert.deepEqual(drag(game, "use", [30, 10], [12, 10]), ["That is out of reach. Walk closer."]);
  assert.deepEqual(sent, [{ type: "Use", seq: 1, x: 12, y: 10 }]);
  assert.equal(game.land.guessCount, 0);
});

test("the key uses the door under the pointer, or else the nearest, or else whatever is pointed at", () => {
  const { game, set } = meadow();
  assert.equal(offeredTile(game, { x: 13, y: 13 }), undefined);
  assert.deepEqual(tileToUse(game, { x: 13, y: 13 }), { x: 13, y: 13 });
  assert.deepEqual(tileToUse(game, { x: 30, y: 10 }), { x: 10, y: 10 });

  set(9, 9, Layer.object, Tile.door);
  set(11, 10, Layer.object, Tile.door);
  set(14, 10, Layer.object, Tile.door);
  assert.deepEqual(tileToUse(game, { x: 13, y: 13 }), { x: 11, y: 10 });
  assert.deepEqual(tileToUse(game, { x: 14, y: 10 }), { x: 14, y: 10 });
});
