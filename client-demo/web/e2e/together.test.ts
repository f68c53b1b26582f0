import assert from "node:assert/strict";
import { test } from "node:test";
import { tileOf } from "../src/protocol/grid.ts";
import { eventually } from "./eventually.ts";
import { Operator } from "./operator.ts";
import { row } from "./server.ts";
import { Stage } from "./stage.ts";
import { Tap } from "./tap.ts";

const stage = new Stage();
const { server } = stage;

test("two players walk, chat and build across a region border, and the building outlasts a restart", async () => {
  // The border lies between -513 and -512. A rock ends each walk, however long its key stays down.
  const ada = await stage.guest("Ada", { x: -515, y: -700 });
  const bo = await stage.guest("Bo", { x: -511, y: -699 });
  await server.fill(row(-509, -700), "object", "rock");
  await server.fill(row(-515, -699), "object", "rock");
  await eventually(async () => assert.equal(Math.round(await bo.offsetOf("Ada")), -4));

  await ada.walk("KeyD", async () => (await bo.offsetOf("Ada")) > 1.1);
  await bo.walk("ArrowLeft", async () => (await ada.offsetOf("Bo")) < -4.2);
  assert.deepEqual((await ada.page.locator(".tag .name").allTextContents()).sort(), ["Ada", "Bo"]);

  await ada.say("Shall we build? 🏠 <script>alert(1)</script>");
  await bo.reads("#chat-log li:last-child", "Ada Shall we build? 🏠 <script>alert(1)</script>");
  await bo.reads(".tag:not(.own) .bubble", "Shall we build? 🏠 <script>alert(1)</script>");
  await bo.say("Yes!");
  await ada.reads("#chat-log li:last-child", "Bo Yes!");

  await ada.choose("wall");
  await ada.drag({ x: -514, y: -702 }, { x: -511, y: -702 });
  await bo.choose("planks");
  await bo.drag({ x: -513, y: -701 }, { x: -512, y: -701 });
  await bo.sees(-511, -702, "grass + wall");
  await bo.drag({ x: -511, y: -702 }, { x: -511, y: -702 }, "right");
  await ada.sees(-511, -702, "grass");
  await ada.sees(-513, -701, "grass + planks");
  for (const player of [ada, bo]) await player.reads("#overlay .unsaved", "0");

  await server.stop();
  for (const player of [ada, bo]) await player.reads("#banner", /Reconnecting…$/);
  await server.start();
  for (const player of [ada, bo]) await player.reads("#banner", "");

  assert.deepEqual(await server.tiles(row(-514, -702, 4), "object"), ["wall", "wall", "wall", "empty"]);
  await bo.say("Still here.");
  await ada.reads(".tag:not(.own) .bubble", "Still here.");
  await ada.reads("#coordinates", "-510, -700");
  await ada.sees(-513, -702, "grass + wall");
  await bo.sees(-512, -702, "grass + wall");
  await bo.sees(-512, -701, "grass + planks");
});

test("a wall on another player is shown at once, then undone with the server's reason", async () => {
  const tap = new Tap();
  const cy = await stage.guest("Cy", { x: 1000, y: 1000 }, tap);
  const bystander = await Operator.join(server, "Bystander", { x: 1002, y: 1000 });
  await cy.reads(".tag:not(.own) .name", "Bystander");
  await cy.choose("wall");
  await cy.pointAt(1002, 1000);

  tap.holdAnswers();
  await cy.page.mouse.down();
  await cy.page.mouse.up();
  await cy.reads("#overlay .pointer", "1002, 1000: grass + wall");
  tap.releaseAnswers();

  await cy.reads("#overlay .pointer", "1002, 1000: grass");
  const refusal = tap.received.find((message) => message.type === "Refused");
  assert.equal(refusal?.reason, 3);
  await cy.reads("#toast", refusal.text);
  await bystander.leave();
});

test("a new guest plays at once, and is known next time by name, place and cached land", async () => {
  const tap = new Tap();
  const dee = await stage.visit(tap);
  await dee.join("Dee");
  await dee.walk("KeyS", ({ y }) => y >= 8);
  const stop = await eventually(() => {
    const seq = tap.directions.length;
    const moved = tap.received.findLast((message) => message.type === "Moved");
    assert.ok(tap.directions.at(-1) === 0 && moved?.seq === seq);
    return `${tileOf(moved.x)}, ${tileOf(moved.y)}`;
  });
  await dee.reads("#coordinates", stop);

  await dee.page.reload();
  await dee.reads("#greeting", "Welcome back!");
  assert.equal(await dee.page.inputValue("#name"), "Dee");
  tap.received.length = 0;
  await dee.join("DEE");
  await dee.reads("#coordinates", stop);
  assert.equal(tap.received.find(({ type }) => type.startsWith("Chunk"))?.type, "ChunkCached");
});

test("a bad name and a taken name are explained, and a second login sends the first back to the title", async () => {
  await (await Operator.join(server, "Taken", null)).leave();
  const tap = new Tap();
  const eve = await stage.visit(tap);
  for (const [name, reason] of [
    ["<b>", 3],
    ["taken", 4],
  ] as const) {
    await eve.page.fill("#name", name);
    await eve.page.click("#play");
    await eve.reads("#problem", /./);
    const goodbye = tap.received.findLast((message) => message.type === "Goodbye");
    assert.deepEqual([goodbye?.reason, goodbye?.text], [reason, await eve.text("#problem")]);
  }

  await eve.join("Eve");
  const secondTab = await eve.page.context().newPage();
  await secondTab.goto(server.address);
  await secondTab.click("#play");
  await secondTab.locator(".tag.own").waitFor();
  await eve.reads("#problem", /./);
  assert.ok(await eve.page.isVisible("#title"));
});
