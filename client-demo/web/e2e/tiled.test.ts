import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PNG } from "pngjs";
import { eventually } from "./eventually.ts";
import { Stage } from "./stage.ts";

const SIDE = 32;
const [LAWN, HEDGE] = ["#58a84c", "#1d4d2b"];
const GARDEN = `<map orientation="orthogonal" width="7" height="3" tilewidth="${SIDE}" tileheight="${SIDE}">
 <tileset firstgid="1" name="garden" tilewidth="${SIDE}" tileheight="${SIDE}">
  <image source="garden.png"/>
  <tile id="1"><properties><property name="solid" type="bool" value="true"/></properties></tile>
 </tileset>
 <layer name="Lawn" width="7" height="3"><data encoding="csv">${Array(21).fill(1)}</data></layer>
 <layer name="Hedges" width="7" height="3"><data encoding="csv">2,2,2,2,2,0,0, 0,0,0,0,2,0,0, 0,0,0,0,0,0,0</data></layer>
 <objectgroup name="Places"><object name="spawn" x="48" y="48"><point/></object></objectgroup>
</map>`;

const stage: Stage = new Stage(async (folder) => {
  const sheet = new PNG({ width: 2 * SIDE, height: SIDE });
  const row = [LAWN, HEDGE].map((color) => `${color.slice(1)}ff`.repeat(SIDE)).join("");
  sheet.data = Buffer.from(row.repeat(SIDE), "hex");
  writeFileSync(join(folder, "garden.png"), PNG.sync.write(sheet));
  writeFileSync(join(folder, "garden.tmx"), GARDEN);
  writeFileSync(join(folder, "evertile.toml"), "world.seed = 1");
  await stage.server.run("import", "garden.tmx", "--config", "evertile.toml");
  return { EVERTILE_WORLD_GENERATOR: "empty" };
});

test("a player starts at an imported map's spawn, sees its art, and is stopped by its solid tile", async () => {
  const ada = await stage.visit();
  await ada.join("Ada");
  await ada.reads("#coordinates", "1, 1");
  const [lawn, hedge] = [await ada.pointOf(3, 1), await ada.pointOf(4, 1)];
  await eventually(async () => {
    const screen = await ada.photograph();
    assert.deepEqual([screen.at(lawn), screen.at(hedge)], [LAWN, HEDGE]);
  });

  await ada.page.keyboard.down("KeyD");
  await ada.reads("#coordinates", "3, 1");
  await ada.page.waitForTimeout(750); // Three more tiles' walk, were nothing in the way.
  assert.deepEqual(await ada.tile(), { x: 3, y: 1 });

  await ada.walk("KeyS", ({ x }) => x > 4);
});
