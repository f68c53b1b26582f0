import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PNG } from "pngjs";

const SIDE = 32;
export const Color = { lawn: "#58a84c", hedge: "#1d4d2b", shut: "#8a5a2b", open: "#d9c79a", gnome: "#e03030" };

/** A hedge runs from north to south at x = 4. Its one gap, at y = 1, has a tile that a mod defines. */
const MAP = `<map orientation="orthogonal" width="7" height="3" tilewidth="${SIDE}" tileheight="${SIDE}">
 <tileset firstgid="1" name="garden" tilewidth="${SIDE}" tileheight="${SIDE}">
  <image source="garden.png"/>
  <tile id="1"><properties><property name="solid" type="bool" value="true"/></properties></tile>
  <tile id="2"><properties><property name="evertile" value="gate"/></properties></tile>
 </tileset>
 <layer name="Lawn" width="7" height="3"><data encoding="csv">${Array(21).fill(1)}</data></layer>
 <layer name="Hedges" width="7" height="3"><data encoding="csv">2,2,2,2,2,2,2, 0,0,0,0,3,0,2, 0,0,0,0,2,2,2</data></layer>
 <objectgroup name="Places">
  <object name="spawn" x="48" y="48"><point/></object>
  <object name="Gus" class="gnome" x="48" y="80"><point/></object>
 </objectgroup>
</map>`;

const GATES = `
define.tile("gate", { image = "shut.png", layer = "Hedges", solid = true, usable = true })
define.tile("open_gate", { image = "open.png", layer = "Hedges", usable = true })

on.use(function(player, at)
  local other = ({ gate = "open_gate", open_gate = "gate" })[world[at].Hedges]
  if not other then return end
  world[at].Hedges = other
  player:set_status("It creaks.")
end)
`;

/** The same mod, with a gate that is stuck and guarded. */
export const LOCKED_GATES = `
define.tile("gate", { image = "shut.png", layer = "Hedges", solid = true, usable = true })
define.tile("open_gate", { image = "open.png", layer = "Hedges", usable = true })
define.entity("gnome", { image = "gnome.png" })

on.use(function(player, at)
  spawn("gnome", objects("gnome")[1].at)
  player:set_hotbar({})
  return false, "The gate is stuck."
end)
`;

/** Writes garden.tmx, and the folder "mods". */
export function writeGarden(folder: string): void {
  save(join(folder, "garden.png"), squares(SIDE, Color.lawn, Color.hedge, "#000000"));
  save(join(folder, "garden.tmx"), MAP);
  saveInMod(folder, "shut.png", squares(16, Color.shut));
  saveInMod(folder, "open.png", squares(16, Color.open));
  saveInMod(folder, "gnome.png", squares(12, Color.gnome));
  saveInMod(folder, "init.lua", GATES);
}

export function saveInMod(folder: string, name: string, content: string | Buffer): void {
  save(join(folder, "mods", "gates", name), content);
}

/** A PNG of plain squares in a row. */
export function squares(side: number, ...colors: string[]): Buffer {
  const sheet = new PNG({ width: colors.length * side, height: side });
  const row = colors.map((color) => `${color.slice(1)}ff`.repeat(side)).join("");
  sheet.data = Buffer.from(row.repeat(side), "hex");
  return PNG.sync.write(sheet);
}

/** As many editors do it. However slow the machine is, the server then never sees half a file. */
function save(path: string, content: string | Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.tmp`, content);
  renameSync(`${path}.tmp`, path);
}
