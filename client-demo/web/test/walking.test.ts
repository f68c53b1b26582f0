import assert from "node:assert/strict";
import { test } from "node:test";
import { directionOf, STAND, step } from "../src/game/walking.ts";
import { EAST, examples, Layer, meadow, SOUTH, Tile } from "./fixtures.ts";

type Pair = [x: number, y: number];
type Walk = { name: string; blocked: Pair[]; from: Pair; speed: number; direction: number; steps: number; to: Pair };

for (const { name, blocked, from, speed, direction, steps, to } of examples<Walk>("walks.json")) {
  test(`walking: ${name}`, () => {
    const isBlocked = (x: number, y: number) => blocked.some((tile) => tile[0] === x && tile[1] === y);
    let at = { x: from[0], y: from[1] };
    for (let taken = 0; taken < steps; taken++) at = step(at, direction, speed, isBlocked);
    assert.deepEqual([at.x, at.y], to);
  });
}

test("directions go clockwise from north", () => {
  const pushes: Pair[] = [
    [0, 0],
    [0, -1],
    [1, -1],
    [9, 1],
    [1, 1],
    [0, 1],
    [-1, 1],
    [-9, -1],
    [-1, -1],
  ];
  assert.deepEqual(
    pushes.map((push) => directionOf(...push)),
    [0, 1, 2, 3, 4, 5, 6, 7, 8],
  );
});

test("water blocks, a bridge over it does not, a wall on the bridge does, and so does land not yet sent", () => {
  const { game, set } = meadow();
  set(1, 1, Layer.ground, Tile.water);
  assert.equal(game.isBlocked(1, 1), true);
  set(1, 1, Layer.floor, Tile.planks);
  assert.equal(game.isBlocked(1, 1), false);
  set(1, 1, Layer.object, Tile.wall);
  assert.equal(game.isBlocked(1, 1), true);
  assert.equal(game.isBlocked(-1, 1), true);
});

test("the player walks at once, and each Move counts the steps of the one before", () => {
  const { game, sent } = meadow();
  game.player.steer(EAST, 0);
  assert.deepEqual(game.player.position, { x: 2568, y: 2520 });
  game.player.steer(SOUTH, 210);
  game.player.steer(STAND, 320);
  game.player.advance(1000);

  assert.deepEqual(game.player.position, { x: 2520 + 5 * 48, y: 2520 + 2 * 48 });
  assert.deepEqual(sent, [
    { type: "Move", seq: 1, direction: EAST, steps: 0 },
    { type: "Move", seq: 2, direction: SOUTH, steps: 5 },
    { type: "Move", seq: 3, direction: STAND, steps: 2 },
  ]);
});

test("a late confirmation that agrees changes nothing on screen", () => {
  const { game, hear } = meadow();
  game.player.steer(EAST, 0);
  game.player.steer(SOUTH, 210);
  game.player.advance(320);
  const shown = game.player.shownAt(320);

  hear(320, { type: "Moved", seq: 1, steps: 1, x: 2568, y: 2520 });

  assert.deepEqual(game.player.shownAt(320), shown);
  assert.deepEqual(game.player.position, { x: 2760, y: 2616 });
});

test("a wall that the client learns of late takes the player back, without a jump", () => {
  const { game, hear, set } = meadow();
  game.player.steer(EAST, 0);
  game.player.steer(STAND, 460);
  set(12, 10, Layer.object, Tile.wall);

  hear(600, { type: "Moved", seq: 1, steps: 7, x: 2808, y: 2520 });

  assert.equal(game.player.position.x, 2808);
  assert.equal(game.player.shownAt(600).x, 3000);
  assert.equal(game.player.shownAt(1600).x, 2808);
});

test("steps that the server took only because the next Move was late are not shown", () => {
  const { game, hear } = meadow();
  game.player.steer(EAST, 0);
  game.player.steer(STAND, 110);
  hear(300, { type: "Moved", seq: 1, steps: 6, x: 2808, y: 2520 });
  assert.equal(game.player.position.x, 2664);
});

test("a teleport is shown at once", () => {
  const { game, hear } = meadow();
  hear(100, { type: "Moved", seq: 0, steps: 0, x: -480_000_000_120, y: 120 });
  assert.deepEqual(game.player.shownAt(100), { x: -480_000_000_120, y: 120 });
});

test("a server that stops answering is not flooded with more inputs than it lets wait", () => {
  const { game, sent } = meadow();
  for (let tick = 0; tick < 1000; tick++) game.player.steer(1 + (tick % 8), tick * 50);
  assert.equal(sent.length, 129);
});
