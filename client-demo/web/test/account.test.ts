import assert from "node:assert/strict";
import { test } from "node:test";
import { accountCommandIn } from "../src/hud/commands.ts";
import { SaidLines } from "../src/hud/said-lines.ts";
import { Login } from "../src/net/login.ts";
import { Memory, tokenKey } from "../src/net/memory.ts";
import { meadow } from "./fixtures.ts";

const { welcome } = meadow().game;

test("a password is sent once, and later joins use the token that it earned", () => {
  const password = { text: "correct horse", isNew: false };
  const login = new Login(new Memory("/"), "ada", password);

  assert.deepEqual(login.present(), { name: "ada", token: "", password });
  assert.equal(login.canRepeat, false);
  assert.doesNotMatch(JSON.stringify(login), /horse/);

  login.welcomed({ ...welcome, token: "earned" });
  assert.equal(login.canRepeat, true);
  assert.deepEqual(login.present(), { name: "ada", token: "earned", password: null });
});

test("a guest who registers on the title page shows the guest's token", () => {
  const memory = new Memory("/");
  const { token } = new Login(memory, "Ada", null).present();

  assert.equal(token.length, 32);
  assert.equal(new Login(memory, "ADA", { text: "correct horse", isNew: true }).present().token, token);
});

test("being logged out forgets this tab's token, but not a newer one from another tab", () => {
  const memory = new Memory("/");
  const [first, second] = [new Login(memory, "Ada", null), new Login(memory, "Ada", null)];
  first.welcomed({ ...welcome, token: "older" });
  second.welcomed({ ...welcome, token: "newer" });

  first.forgetToken();
  assert.equal(memory.get(tokenKey("Ada")), "newer");
  second.forgetToken();
  assert.equal(memory.get(tokenKey("Ada")), "");
});

test("a command that may carry a password is known however it is typed", () => {
  for (const line of ["/login", " /LOGIN Ada pw", "/ login pw", "//login pw", "／ｌｏｇｉｎ pw", "/loginpw"]) {
    assert.equal(accountCommandIn(line), "login", line);
  }
  for (const line of ["login", "/log", "/msg Bo /login", "/help register"]) {
    assert.equal(accountCommandIn(line), undefined, line);
  }
});

test("the arrows step through earlier lines, and come back to what was being typed", () => {
  const said = new SaidLines();
  for (const line of ["one", "two", "two"]) said.add(line);
  let shown = "thr";

  const seen = ([-1, -1, -1, 1, 1, 1] as const).map((by) => (shown = said.step(by, shown)));
  assert.deepEqual(seen, ["two", "one", "one", "two", "thr", "thr"]);
});
