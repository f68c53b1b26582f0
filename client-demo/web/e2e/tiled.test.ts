import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { eventually } from "./eventually.ts";
import { Color, LOCKED_GATES, saveInMod, squares, writeGarden } from "./garden.ts";
import type { Player } from "./player.ts";
import { Stage } from "./stage.ts";

const stage: Stage = new Stage(async (folder) => {
  writeGarden(folder);
  writeFileSync(join(folder, "evertile.toml"), "world.seed = 1");
  await stage.server.run("import", "garden.tmx", "--config", "evertile.toml");
  return { EVERTILE_WORLD_GENERATOR: "empty", EVERTILE_MODS_FOLDER: "mods" };
});

async function seesColor(player: Player, x: number, y: number, color: string): Promise<void> {
  const point = await player.pointOf(x, y);
  await eventually(async () => assert.equal((await player.photograph()).at(point), color));
}

test("a player walks an imported map, opens a mod's gate, and sees the mod change without reconnecting", async () => {
  let sockets = 0;
  const ada = await stage.visit({ prepare: async (page) => page.on("websocket", () => sockets++) });
  await ada.join("Ada");
  await ada.reads("#coordinates", "1, 1");
  await seesColor(ada, 3, 1, Color.lawn);
  await seesColor(ada, 4, 2, Color.hedge);
  await seesColor(ada, 4, 1, Color.shut);

  await ada.page.keyboard.down("KeyD");
  await ada.reads("#offer:visible #offer-name", "gate");
  await ada.page.waitForTimeout(750); // Three more tiles' walk, were nothing in the way.
  assert.deepEqual(await ada.tile(), { x: 3, y: 1 });
  await ada.page.keyboard.press("KeyF");
  await ada.reads("#game-text", "It creaks.");
  await ada.reads("#coordinates", "5, 1");
  await ada.page.waitForTimeout(500);
  await ada.page.keyboard.up("KeyD");
  assert.deepEqual(await ada.tile(), { x: 5, y: 1 });
  await seesColor(ada, 4, 1, Color.open);

  saveInMod(stage.server.folder, "init.lua", LOCKED_GATES);
  saveInMod(stage.server.folder, "open.png", squares(16, "#3050e0"));
  await seesColor(ada, 4, 1, "#3050e0");
  const gate = await ada.pointAt(4, 1);
  await ada.page.mouse.click(gate.x, gate.y);
  await ada.reads("#toast", "The gate is stuck.");
  await ada.reads("#tool-name", "Use");
  await seesColor(ada, 0.75, 1.75, Color.gnome);
  assert.equal(sockets, 1);
});
