import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import type { Point } from "../src/protocol/grid.ts";
import { eventually } from "./eventually.ts";
import { Operator } from "./operator.ts";
import { startProxy } from "./proxy.ts";
import { row } from "./server.ts";
import { PHONE, Stage } from "./stage.ts";
import { Tap } from "./tap.ts";

const stage = new Stage();
const { server } = stage;
const [STAND, NORTH, EAST, SOUTH, WEST] = [0, 1, 3, 5, 7];

test("the keys in the WASD positions walk on French and Russian keyboards", async () => {
  const tap = new Tap();
  const { page } = await stage.guest("Zoé", { x: 0, y: 0 }, tap);
  const devtools = await page.context().newCDPSession(page);
  const positions = [
    ["KeyW", NORTH],
    ["KeyA", WEST],
    ["KeyS", SOUTH],
    ["KeyD", EAST],
  ] as const;

  for (const layout of ["zqsd", "цфыв"]) {
    for (const [index, [code, direction]] of positions.entries()) {
      await devtools.send("Input.dispatchKeyEvent", { type: "keyDown", code, key: layout[index], text: layout[index] });
      await eventually(() => assert.equal(tap.directions.at(-1), direction));
      await devtools.send("Input.dispatchKeyEvent", { type: "keyUp", code, key: layout[index] });
      await eventually(() => assert.equal(tap.directions.at(-1), STAND));
    }
  }
  assert.match((await page.textContent("#tool-name")) ?? "", /^Build/);
});

test("typing in chat neither walks nor fires a hotkey, and no key sticks when the focus goes", async () => {
  const tap = new Tap();
  const kim = await stage.guest("Kim", { x: 200, y: 0 }, tap);
  const { keyboard } = kim.page;
  const tool = await kim.text("#tool-name");
  const isHeading = (direction: number) => eventually(() => assert.equal(tap.directions.at(-1), direction));

  await keyboard.down("KeyD");
  await isHeading(EAST);
  await keyboard.press("Enter");
  await isHeading(STAND);
  const moves = tap.directions.length;
  await keyboard.up("KeyD");
  await keyboard.type("wasd q3 hm");
  await keyboard.press("Enter");
  await kim.reads("#chat-log li:last-child", "Kim wasd q3 hm");
  assert.equal(tap.directions.length, moves);
  assert.equal(await kim.text("#tool-name"), tool);
  assert.equal(await kim.page.locator("#help:visible, #map.large").count(), 0);

  await keyboard.down("KeyA");
  await isHeading(WEST);
  await kim.page.evaluate(() => dispatchEvent(new Event("blur")));
  await isHeading(STAND);
});

/** Headless Chromium never hides a tab, so this does what hiding does at its worst: no frames and no timers. */
function allowHiding(page: Page) {
  return page.addInitScript(() => {
    const due = new Set<() => void>();
    let hidden = false;
    Object.defineProperty(document, "hidden", { get: () => hidden });
    for (const name of ["requestAnimationFrame", "setTimeout", "setInterval"] as const) {
      const real = window[name].bind(window) as (task: () => void, millis?: number) => number;
      const suspendable = (task: () => void, millis?: number) => real(() => (hidden ? due.add(task) : task()), millis);
      Object.assign(window, { [name]: suspendable });
    }
    addEventListener("toggle-hidden", () => {
      hidden = !hidden;
      document.dispatchEvent(new Event("visibilitychange"));
      for (const task of due) task();
      due.clear();
    });
  });
}

test("a hidden tab stops walking, stays connected, and is up to date in its first frames back", async () => {
  let sockets = 0;
  const prepare = (page: Page) => allowHiding(page.on("websocket", () => sockets++));
  const hal = await stage.guest("Hal", { x: 400, y: 0 }, { prepare });
  const toggleHidden = () => hal.page.evaluate(() => dispatchEvent(new Event("toggle-hidden")));
  await server.fill(row(401, 0), "object", "rock");
  await hal.sees(401, 0, "grass + rock");
  const friend = await Operator.join(server, "Friend", { x: 396, y: 2 });
  await hal.reads(".tag:not(.own) .name", "Friend");

  await hal.page.keyboard.down("KeyD");
  await toggleHidden();
  await server.fill(row(401, 0), "object", "flowers");
  await server.fill(row(406, 2), "object", "rock");
  friend.send({ type: "Move", seq: 1, direction: EAST, steps: 0 });
  await eventually(() => assert.equal(friend.last("Moved")?.x, 406 * 240 - 72));
  friend.send({ type: "Say", text: "Are you there?" });
  await hal.reads("#chat-log li:last-child", "Friend Are you there?");
  assert.ok((await hal.offsetOf("Friend")) < -3, "no frame was drawn while hidden");

  await toggleHidden();
  await hal.nextFrames();
  assert.equal(Math.round(await hal.offsetOf("Friend")), 5);
  assert.equal(await hal.text("#coordinates"), "400, 0");
  await hal.sees(401, 0, "grass + flowers");
  assert.equal(sockets, 1);
  await friend.leave();
});

test("the game runs at https://host/game/, under a policy that forbids inline code and eval", async (context) => {
  const proxy = await startProxy(server);
  context.after(proxy.close);
  const addresses: string[] = [];
  const note = (source: { url(): string }) => addresses.push(source.url());
  const prepare = async (page: Page) => page.on("request", note).on("websocket", note);

  const pat = await stage.visit({ address: proxy.address, device: { ignoreHTTPSErrors: true }, prepare });
  await pat.join("Pat");
  await pat.say("Hello from behind a proxy");
  await pat.reads(".tag.own .bubble", "Hello from behind a proxy");

  assert.ok(addresses.some((address) => address.startsWith(`${proxy.address}art/`)));
  assert.deepEqual(
    addresses.filter((address) => !address.startsWith(proxy.address)),
    [`${proxy.address.replace("https", "wss")}play`],
  );
});

test("on a phone, a tap builds, the shovel digs, a pinch zooms and edits nothing, and the stick walks", async () => {
  const device = { ...PHONE, deviceScaleFactor: 2 };
  const tia = await stage.guest("Tia", { x: -300, y: 300 }, { device });
  const devtools = await tia.page.context().newCDPSession(tia.page);
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...points: Point[]) =>
    devtools.send("Input.dispatchTouchEvent", { type, touchPoints: points.map((point, id) => ({ ...point, id })) });
  const floor = () => server.tiles(row(-302, 302, 5), "floor");
  const [west, east] = [await tia.pointOf(-302, 302), await tia.pointOf(-298, 302)];

  await tia.page.touchscreen.tap(west.x, west.y);
  await eventually(async () => assert.deepEqual(await floor(), ["planks", "empty", "empty", "empty", "empty"]));
  await touch("touchStart", west);
  await touch("touchMove", east);
  await touch("touchEnd");
  await eventually(async () => assert.deepEqual(await floor(), Array(5).fill("planks")));
  await tia.page.tap("#shovel");
  await tia.reads("#tool-name", "Dig");
  await tia.page.touchscreen.tap(east.x, east.y);
  await eventually(async () => assert.equal((await floor())[4], "empty"));

  const size = await tia.figure("zoom");
  await touch("touchStart", west, east);
  await touch("touchMove", { ...west, x: west.x - 60 }, { ...east, x: east.x + 60 });
  await touch("touchEnd");
  await eventually(async () => assert.ok((await tia.figure("zoom")) > size));

  const stick = await tia.page.locator("#stick").boundingBox();
  assert.ok(stick);
  await touch("touchStart", { x: stick.x + stick.width / 2, y: stick.y + stick.height / 2 });
  await touch("touchMove", { x: stick.x + stick.width / 2, y: stick.y });
  await eventually(async () => assert.ok((await tia.tile()).y < 299));
  const shovel = await tia.page.locator("#shovel").boundingBox();
  assert.ok(shovel);
  await touch("touchStart", { x: stick.x + stick.width / 2, y: stick.y }, { x: shovel.x + 10, y: shovel.y + 10 });
  await touch("touchEnd");
  await tia.reads("#tool-name", "Build: planks");
  assert.deepEqual(await floor(), ["planks", "planks", "planks", "planks", "empty"]);
});
