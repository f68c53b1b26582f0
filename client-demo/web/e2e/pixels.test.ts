import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { eventually } from "./eventually.ts";
import type { Player } from "./player.ts";
import { ADMIN_TOKEN, row } from "./server.ts";
import { Stage } from "./stage.ts";
import { Tap } from "./tap.ts";
import { Color, TILE, writeTestCard } from "./test-card.ts";

const stage = new Stage(writeTestCard);
const { server } = stage;
const FAR = 2_000_000_000;

/** Returns a reader of the colour at a distance, in tiles, from the player's feet. */
async function lookAround(player: Player): Promise<(east: number, south: number) => string> {
  const across = await player.figure("zoom");
  const { width, height, at } = await player.photograph();
  return (east, south) =>
    at({ x: width / 2 + east * across, y: height / 2 + (south * across * TILE.height) / TILE.width });
}

/** Makes the page draw at full resolution, as it does on a graphics card. */
function claimGraphicsCard(page: Page) {
  return page.addInitScript(() => {
    const { getParameter } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getParameter = function (name) {
      const unmaskedRenderer = 0x9246;
      return name === unmaskedRenderer ? "A graphics card" : getParameter.call(this, name);
    };
  });
}

function withholdWebGl(page: Page) {
  return page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    function only2d(this: HTMLCanvasElement, kind: string) {
      return kind === "2d" ? Reflect.apply(getContext, this, [kind]) : null;
    }
    Object.assign(HTMLCanvasElement.prototype, { getContext: only2d });
  });
}

const WAYS_TO_DRAW = {
  "in software": undefined,
  "at full resolution": claimGraphicsCard,
  "without WebGL": withholdWebGl,
};

for (const [index, [how, prepare]] of Object.entries(WAYS_TO_DRAW).entries()) {
  test(`no line shows between tiles at any zoom, with a fractional pixel ratio, far out, ${how}`, async () => {
    const device = { viewport: { width: 503, height: 301 }, deviceScaleFactor: 1.35 };
    const player = await stage.guest(`Lin${index}`, { x: FAR + 1000 * index + 32, y: -FAR + 32 }, { device, prepare });
    await player.walk("KeyD", ({ x }) => x > FAR + 1000 * index + 32);
    for (let step = 0; step < 6; step++) await player.page.keyboard.press("-");

    for (let step = 0; step < 5; step++) {
      await eventually(async () => {
        const { width, height, at } = await player.photograph();
        const colors = new Set<string>();
        for (let y = 0; y < height - 1; y++) for (let x = 0; x < width - 1; x++) colors.add(at({ x, y }));
        assert.deepEqual([...colors].sort(), [Color.green, Color.red]);
      });
      await player.page.keyboard.press("+");
      await player.nextFrames();
    }
  });
}

test("flips that are first used in mid-play are drawn the right way round", async () => {
  const player = await stage.guest("Flo", { x: 30, y: 30 });
  const redCorners = {
    flag: [1, -1],
    "flag|h": [-1, -1],
    "flag|v": [1, 1],
    "flag|d": [-1, 1],
    "flag|hd": [1, 1],
    "flag|vd": [-1, -1],
  };
  for (const [index, name] of Object.keys(redCorners).entries()) await server.fill(row(27 + index, 33), "object", name);

  await eventually(async () => {
    const colorAt = await lookAround(player);
    const corners = [
      [-1, -1],
      [1, -1],
      [-1, 1],
      [1, 1],
    ] as const;
    const seen = Object.keys(redCorners).map((_, index) =>
      corners.find(([x, y]) => colorAt(index - 3 + x * 0.15, 3 + y * 0.25) === Color.red),
    );
    assert.deepEqual(seen, Object.values(redCorners));
  });
});

test("tall art hides whoever is behind it, layers are see-through, and only the roof overhead fades", async () => {
  const player = await stage.guest("Tal", { x: 230, y: 30 });
  const green = (color: string) => Number.parseInt(color.slice(3, 5), 16);
  await server.fill(row(230, 29), "object", "tower");
  await server.fill(row(233, 30), "floor", "shade");
  await server.fill(row(226, 31, 4), "roof", "shade");
  await server.fill(row(226, 33, 4), "roof", "shade");

  await eventually(async () => {
    const colorAt = await lookAround(player);
    assert.deepEqual([colorAt(0, -0.8), colorAt(0, -3)], [Color.red, Color.white]);
    assert.ok(Math.abs(green(colorAt(3, 0)) - 0x60) <= 2);
    assert.ok(green(colorAt(-4, 1)) > 0x90 && green(colorAt(-4, 1)) < 0xc0);
    assert.equal(colorAt(-4, 3), Color.black);
  });
  await server.fill(row(230, 31), "object", "tower");
  await eventually(async () => assert.equal((await lookAround(player))(0, -0.8), Color.white));
});

function countTextures(page: Page) {
  return page.addInitScript(() => {
    const live = new Set<unknown>();
    const gl = WebGL2RenderingContext.prototype;
    const { createTexture, deleteTexture } = gl;
    gl.createTexture = function () {
      const texture = createTexture.call(this);
      document.body.dataset.textures = `${live.add(texture).size}`;
      return texture;
    };
    gl.deleteTexture = function (texture) {
      live.delete(texture);
      document.body.dataset.textures = `${live.size}`;
      deleteTexture.call(this, texture);
    };
  });
}

test("a long journey and new definitions leave no textures, sprites or chunks behind", async () => {
  const operator = { adminToken: ADMIN_TOKEN, ghost: false, at: null };
  const tap = new Tap((message) => (message.type === "Join" ? { ...message, operator } : message));
  const prepare = (page: Page) => Promise.all([tap.prepare(page), countTextures(page)]);
  const player = await stage.guest("Odysseus", { x: 32, y: 6432 }, { prepare });
  const holdings = async () => ({
    textures: Number(await player.page.getAttribute("body", "data-textures")),
    sprites: await player.figure("sprites"),
    chunks: await player.figure("chunks"),
  });
  await eventually(async () => assert.equal(await player.figure("chunks"), 25));
  const atFirst = await holdings();
  assert.ok(atFirst.textures > 0);

  for (let seq = 1; seq <= 20; seq++) {
    tap.send({ type: "Teleport", seq, x: 32 + 640 * seq, y: 6432 });
    await player.reads("#coordinates", `${32 + 640 * seq}, 6432`);
  }
  for (const flips of ["h", "v", "d", "hv"])
    await server.fill(row(32 + 640 * 20 + 1, 6432), "ground", `grass|${flips}`);
  await player.sees(32 + 640 * 20 + 1, 6432, "grass|hv");

  await eventually(async () => assert.deepEqual(await holdings(), atFirst));
});
