import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { after, before, type TestContext, test } from "node:test";
import type { Browser } from "playwright-core";
import { PNG } from "pngjs";
import { colorOf } from "../src/hud/dom.ts";
import { AdminPage, startAdminProxy } from "./admin-page.ts";
import { launchChromium } from "./chromium.ts";
import { eventually } from "./eventually.ts";
import { Operator } from "./operator.ts";
import { ADMIN_TOKEN, jdkTool, row, Server } from "./server.ts";

const FAR = 2_000_000_000;
const server = new Server();
const proxy = await startAdminProxy(server);
let browser: Browser;

before(async () => {
  [browser] = await Promise.all([launchChromium(), server.start()]);
});
after(() => Promise.all([proxy.close(), browser.close(), server.remove()]));

async function visit(t: TestContext, viewport?: { width: number; height: number }): Promise<AdminPage> {
  const admin = await AdminPage.open(browser, proxy.address, viewport);
  t.after(() => admin.page.close());
  return admin;
}

test("an admin logs in under a sub-path, finds a bot on the map and kicks it", async (t) => {
  const flags = ["--url", `tcp://127.0.0.1:${server.port}`, "--count", "1", "--seconds", "300"];
  const jar = ["-XX:TieredStopAtLevel=1", "-jar", "../../server/target/evertile.jar"];
  const env = { ...process.env, EVERTILE_ADMIN_TOKEN: ADMIN_TOKEN };
  const bots = spawn(jdkTool("java"), [...jar, "bots", ...flags], { env, stdio: "ignore" });
  t.after(() => bots.kill("SIGKILL"));
  const admin = await visit(t);

  await admin.logIn("a-wrong-token");
  await admin.shows("#login-error", /not this server's admin token/);
  assert.match(admin.errors.splice(0).join("|"), /^[^|]*status of 401[^|]*$/);
  await admin.logIn();
  const name = await admin.page.locator("#player-list bdi").innerText();
  await admin.goTo(-FAR, 0);
  await admin.page.getByLabel("Search players").fill(name.toUpperCase().slice(1));
  await admin.shows("#player-count", /1 player found/);
  await admin.page.locator("#player-list button").click();
  await admin.shows("#card", /127\.0\.0\.1/);

  // The bot walks, so a click can miss it.
  await eventually(async () => {
    await admin.page.keyboard.press("Escape");
    await admin.clickMap(...(await admin.findMark(colorOf(name))));
    assert.equal(await admin.page.locator("#card-title").innerText(), name);
  });
  await admin.press("Kick…");
  await admin.page.getByLabel("Reason").fill("<b>enough</b>");
  await admin.press("Kick");

  await admin.shows("#card", /is kicked: <b>enough<\/b>/);
  await admin.shows("#player-count", /^0 players/);
  await eventually(() => assert.rejects(admin.findMark(colorOf(name))));
  await admin.shows("#charts", /mean [\d.]+ ms[\s\S]*online 0[\s\S]*out [\d.]+ k?B\/s/);
  assert.deepEqual(admin.errors, []);
  assert.deepEqual(
    admin.addresses.filter((address) => !address.startsWith(proxy.address) || address.includes(ADMIN_TOKEN)),
    [],
  );
  assert.equal(await admin.page.evaluate(() => localStorage.length + document.cookie.length), 0);
});

test("two billion tiles out, on a phone, a vandal is traced, rolled back and banned, and the rollback undone", async (t) => {
  const vandal = await Operator.join(server, "vandal", { x: FAR, y: -FAR + 2 });
  vandal.send({ type: "Place", seq: 1, x: FAR, y: -FAR, slot: 0 });
  await vandal.hear("Done");
  await vandal.leave();
  const admin = await visit(t, { width: 380, height: 760 });
  await admin.logIn();
  await admin.goTo(FAR, -FAR);

  await admin.clickMap();
  await admin.shows("#card", /Tile 2000000000, -2000000000[\s\S]*empty → /);
  const [, tile = "", layer = ""] = (await admin.page.locator("#card").innerText()).match(/→ (\S+) \((\w+)\)/) ?? [];
  const there = () => server.tiles(row(FAR, -FAR), layer);
  await admin.press("vandal", "#card");
  await admin.press("Roll back…");
  await admin.press("Preview");
  await admin.shows("#card", /would restore 1 tile/);
  assert.deepEqual(await there(), [tile]);

  await admin.press("Confirm");
  await admin.shows("#card", /Restored 1 tile/);
  assert.deepEqual(await there(), ["empty"]);
  await admin.press("Operations");
  await admin.shows("#operation-list", /roll back vandal/);
  await admin.press("Undo…", "#operation-list");
  await admin.press("Confirm");
  await admin.shows("#card", /Undo operation[\s\S]*Restored 1 tile/);
  assert.deepEqual(await there(), [tile]);

  await admin.press("Players");
  await admin.page.getByLabel("Search players").fill("vandal");
  await admin.page.locator("#look-up").click();
  await admin.press("Ban…");
  await admin.page.getByLabel("Length").selectOption("1 week");
  await admin.press("Ban");
  await admin.shows("#card", /vandal is banned for 7 days/);
  assert.equal(await admin.page.evaluate(() => document.documentElement.scrollWidth), 380);
  assert.deepEqual(admin.errors, []);
});

test("the map shows a fill where it is made, as it is made, and a banner tells when the server has gone", async (t) => {
  const admin = await visit(t);
  await admin.logIn();
  await admin.goTo(-FAR, FAR);
  const isWater = async (right: number) => {
    const { width, height, data } = PNG.sync.read(await admin.page.locator("#map").screenshot());
    const at = (Math.floor(height / 2) * width + Math.floor(width / 2) + right) * 4;
    const [green = 0, blue = 0] = data.subarray(at + 1, at + 3);
    return blue > green;
  };
  await eventually(async () => assert.equal(await isWater(0), false));

  await server.fill({ x: -FAR - 2, y: FAR - 2, width: 5, height: 5 }, "ground", "water");
  await eventually(async () => assert.equal(await isWater(0), true));
  assert.deepEqual([await isWater(-16), await isWater(16)], [false, false]);
  assert.deepEqual(admin.errors, []);

  await admin.press("Lua");
  await admin.page.getByLabel("Lua script").fill(`area(${-FAR - 9}, ${FAR - 9}, 19, 19):replace(0, "water", "grass")
print("<b>") return math.maxinteger`);
  await admin.press("Run");
  await admin.shows("#lua-output", /<b>\s+9223372036854775807\s+Saved as operation/);
  await admin.page.getByLabel("Lua script").fill("return pos()");
  await admin.page.keyboard.press("Control+Enter");
  await admin.shows("#lua-output", /console:1: x must be a whole number/);

  await admin.page.reload();
  await admin.shows("#player-count", /0 players/);
  assert.doesNotMatch(await (await fetch(server.address)).text(), /Admin token/);
  assert.equal((await fetch(`${server.address}admin-page/main.js`)).status, 404);
  await server.stop();
  await admin.shows("#banner", /cannot be reached/);
});
