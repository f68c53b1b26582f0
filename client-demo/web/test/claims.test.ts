import assert from "node:assert/strict";
import { test } from "node:test";
import type { Claims } from "../src/game/claims.ts";
import type { Claim } from "../src/protocol/messages.ts";
import { cellOf, grassAt, meadow } from "./fixtures.ts";

const spawnPiece = (x: number, width: number): Claim => ({ x, y: 20, width, height: 17, owner: "", builders: [] });

function lengthOfBorders(claims: Claims, holder: string): number {
  const borders = claims.borders.filter((border) => border.holder === holder);
  return borders.reduce((sum, { width, height }) => sum + width * height, 0);
}

/** A meadow with grass all around it. */
function wideMeadow() {
  const story = meadow();
  for (const x of [-1, 0, 1]) for (const y of [-1, 0, 1]) story.hear(0, grassAt(x, y));
  return story;
}

test("adjoining cells of one owner share an outline, across a chunk border too, and a neighbour has their own", () => {
  const { game, hear } = wideMeadow();
  hear(0, { type: "ChunkClaims", x: -1, y: 0, claims: [cellOf(-1, 0, "Ada", 1)] });
  hear(0, {
    type: "ChunkClaims",
    x: 0,
    y: 0,
    claims: [cellOf(0, 0, "Ada", 1), cellOf(0, 1, "Ada", 1), cellOf(1, 0, "Bo", 2), cellOf(1, 1, "Cy", 3, 1)],
  });

  assert.equal(lengthOfBorders(game.claims, "self"), 8 * 32);
  assert.equal(lengthOfBorders(game.claims, "stranger"), 4 * 32);
  assert.equal(lengthOfBorders(game.claims, "friend"), 4 * 32);
});

test("the spawn's pieces make one square, with no border towards land that is out of view", () => {
  const { game, hear } = wideMeadow();
  hear(0, { type: "ChunkClaims", x: -1, y: 0, claims: [spawnPiece(-8, 8)] });
  hear(0, { type: "ChunkClaims", x: 0, y: 0, claims: [spawnPiece(0, 9)] });
  assert.equal(lengthOfBorders(game.claims, "spawn"), 4 * 17);

  hear(0, { type: "ChunkUnload", x: -1, y: 0 });
  assert.equal(lengthOfBorders(game.claims, "spawn"), 9 + 17 + 9);
});

test("a chunk that starts again has no claims until they are sent again", () => {
  const { game, hear } = wideMeadow();
  for (const type of ["ChunkSnapshot", "ChunkCached"] as const) {
    hear(0, { type: "ChunkClaims", x: 0, y: 0, claims: [cellOf(0, 0, "Bo", 2)] });
    assert.equal(game.claims.at({ x: 31, y: 31 })?.owner, "Bo");
    assert.equal(game.claims.borders.length, 4);
    hear(0, { ...grassAt(0, 0), type });
    assert.deepEqual(game.claims.borders, []);
  }
});

test("the spawn bars even the owner of the cell beneath it, but not a moderator", () => {
  const { game, hear } = meadow();
  hear(0, { type: "ChunkClaims", x: 0, y: 0, claims: [cellOf(0, 0, "Ada", 1), spawnPiece(0, 9)] });
  assert.equal(game.claims.barring({ x: 8, y: 20 })?.owner, "");
  assert.equal(game.claims.barring({ x: 9, y: 20 }), undefined);

  hear(0, { type: "Standing", role: "moderator", registered: true });
  assert.equal(game.claims.barring({ x: 8, y: 20 }), undefined);
});
