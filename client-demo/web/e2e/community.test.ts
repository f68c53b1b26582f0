import assert from "node:assert/strict";
import { test } from "node:test";
import { HOLDER_COLORS } from "../src/game/claims.ts";
import { eventually } from "./eventually.ts";
import { Operator } from "./operator.ts";
import type { Player } from "./player.ts";
import { row } from "./server.ts";
import { PHONE, Stage } from "./stage.ts";
import { Tap } from "./tap.ts";

const stage = new Stage();
const { server } = stage;
const [PASSWORD, NEW_PASSWORD] = ["correct horse 🐎", "battery staple"];
const MARKUP = "<script>alert(1)</script><img src=x onerror=alert(2)><b>&amp;</b>";

/** All that the page could have kept: its storage, its address, its text and its fields. */
function everythingKeptBy({ page }: Player): Promise<string> {
  return page.evaluate(() => {
    const fields = [...document.querySelectorAll("input")].map(({ value }) => value);
    return JSON.stringify([
      localStorage,
      sessionStorage,
      document.cookie,
      location.href,
      document.body.outerHTML,
      fields,
    ]);
  });
}

test("a guest registers, and logs in from a second browser to stand in the same place", async () => {
  const tap = new Tap();
  const first = await stage.guest("Ada", { x: 300, y: -200 }, tap);
  await first.say(`/register ${PASSWORD}`);
  await first.submit("#enrol", { next: PASSWORD, repeated: "a slip of the hand" });
  await first.submit("#enrol", { repeated: PASSWORD });
  await first.reads("#account-role", "Registered player");
  assert.deepEqual(
    tap.sent.filter((message) => /horse|slip/.test(JSON.stringify(message))),
    [{ type: "SetPassword", current: "", next: PASSWORD }],
  );

  const second = await stage.visit();
  await second.submit("#join", { username: "ada" });
  await second.submit("#log-in", { current: "a wrong guess" });
  await second.reads("#problem", /wrong/i);
  await second.submit("#log-in", { current: PASSWORD });
  await second.reads("#coordinates", "300, -200");
  await first.page.locator("#title").waitFor();
  for (const player of [first, second]) assert.doesNotMatch(await everythingKeptBy(player), /horse/);

  await second.page.reload();
  await second.join("Ada");
  await second.choose("Account");
  await second.choose("Log out everywhere");
  await second.page.locator("#log-in").waitFor();
  await first.page.click("#play");
  await first.page.locator("#log-in").waitFor();
});

test("a player registers on the title page, changes the password, logs out and in, and deletes the account", async () => {
  const bea = await stage.visit();
  await bea.choose("Register");
  await bea.submit("#register", { username: "Bea", next: PASSWORD, repeated: PASSWORD });
  await bea.isPlaying();
  await bea.reads("#land-here", "Protected spawn");

  await bea.say("/password");
  await bea.submit("#change-password", { current: "a wrong guess", next: NEW_PASSWORD, repeated: NEW_PASSWORD });
  await bea.reads("#outcome:not(.good)", /./);
  await bea.submit("#change-password", { current: PASSWORD, next: NEW_PASSWORD, repeated: NEW_PASSWORD });
  await bea.reads("#problem", /password has been changed/);
  await bea.submit("#log-in", { current: NEW_PASSWORD });
  await bea.isPlaying();
  await bea.say("/logout");
  await bea.choose("Log out");
  await bea.submit("#log-in", { current: NEW_PASSWORD });
  await bea.isPlaying();

  await bea.say("/delete");
  await bea.submit("#delete-account", { current: NEW_PASSWORD });
  await bea.reads("#problem.good", /./);
  await bea.join("Bea");
  await bea.reads("#account-role", "Guest");
});

test("a claim's border is seen by another player, whose edit is refused until they are trusted", async () => {
  const tap = new Tap();
  const owner = await Operator.join(server, "Cy", { x: 682, y: 650 });
  const di = await stage.guest("Di", { x: 670, y: 650 }, tap);
  const showsBorder = (color: string) =>
    eventually(async () => {
      const { x, y } = await di.pointOf(671.5, 648);
      const { at } = await di.photograph();
      const colors = [-1, 0, 1, 2].map((east) => at({ x: x + east, y }));
      assert.ok(colors.includes(color), `${colors}`);
      assert.equal(await di.colorOnMap(672, 648), color);
    });

  owner.send({ type: "Say", text: "/claim" });
  await di.pointAt(673, 650);
  await di.reads("#land-pointed", "Cy's land");
  await showsBorder(HOLDER_COLORS.stranger);
  await di.drag({ x: 673, y: 650 }, { x: 673, y: 650 });
  await di.reads("#toast", "This is Cy's land.");
  assert.ok(tap.sent.every(({ type }) => type !== "Place"));
  const intruder = await Operator.join(server, "Intruder", { x: 670, y: 654 });
  intruder.send({ type: "Place", seq: 1, x: 673, y: 654, slot: 0 });
  assert.equal((await intruder.hear("Refused")).reason, 6);

  owner.send({ type: "Say", text: "/trust Di" });
  await di.reads("#land-pointed", "Cy's land, shared with you");
  await showsBorder(HOLDER_COLORS.friend);
  await di.drag({ x: 673, y: 650 }, { x: 673, y: 650 });
  await eventually(async () => assert.deepEqual(await server.tiles(row(673, 650), "floor"), ["planks"]));
  await Promise.all([owner.leave(), intruder.leave()]);
});

test("commands are completed by Tab, arrows and touch, the up arrow recalls them, and /help can be read", async () => {
  const friend = await Operator.join(server, "Old Friend", null);
  const eli = await stage.guest("Eli", { x: -900, y: 0 }, { device: PHONE });
  const { keyboard } = eli.page;
  const hasTyped = (line: string) =>
    eventually(async () => assert.equal(await eli.page.inputValue("#chat-input"), line));

  await keyboard.type("/ms");
  await keyboard.press("Tab");
  await hasTyped("/msg ");
  await eli.page.getByRole("option", { name: "Old Friend" }).tap();
  await hasTyped('/msg "Old Friend" ');
  await keyboard.type("hello\n");
  assert.equal((await friend.hear("Whisper")).text, "hello");
  await eli.reads("#chat-log .whisper", "You whisper to Old Friend: hello");

  await keyboard.type("/hel");
  await eli.page.getByRole("option", { name: "/help" }).waitFor();
  for (const key of ["ArrowDown", "Enter", "Enter"]) await keyboard.press(key);
  await eli.reads("#chat.reading", /\/claim/);
  await eli.page.tap("#chat-close");

  for (const key of ["Enter", "ArrowUp", "ArrowUp"]) await keyboard.press(key);
  await hasTyped('/msg "Old Friend" hello');
  await friend.leave();
});

test("markup in a whisper and in a kick's reason stays text, and the kicked page does not reconnect", async () => {
  const tap = new Tap();
  const flo = await stage.guest("Flo", { x: 0, y: 900 }, tap);
  const mo = await stage.guest("Mo", { x: 3, y: 900 });
  await server.account("role", "Mo", "moderator");
  await mo.reads("#account-role", "Moderator");

  await mo.say(MARKUP);
  await flo.reads("#chat-log li:last-child", `Mo ${MARKUP}`);
  await mo.say(`/msg Flo ${MARKUP}`);
  await flo.reads("#chat-log .whisper", `Mo whispers: ${MARKUP}`);

  await flo.drag({ x: 1, y: 902 }, { x: 1, y: 902 });
  await flo.reads("#overlay .unsaved", "0");
  await mo.page.keyboard.down("Shift");
  await mo.drag({ x: 1, y: 902 }, { x: 1, y: 902 });
  await mo.page.keyboard.up("Shift");
  await mo.reads("#chat-log", /Flo.*planks/);

  await mo.say(`/kick Flo ${MARKUP}`);
  await eventually(async () => assert.ok((await flo.text("#problem")).includes(MARKUP)));
  await mo.page.locator(".tag .name", { hasText: "Flo" }).waitFor({ state: "detached" });
  assert.equal(await flo.text("#banner"), "");
  assert.equal(tap.sent.filter(({ type }) => type === "Join").length, 1);
  for (const { page } of [flo, mo]) assert.equal(await page.locator("body :is(script, img)").count(), 0);
});
