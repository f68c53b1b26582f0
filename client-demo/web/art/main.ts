// Draws the sheets in config/art and points the looks in config/tiles.toml at them. Run it with `npm run art`.
import { readFileSync, writeFileSync } from "node:fs";
import { animals } from "./animals.ts";
import { floors } from "./floors.ts";
import { ground } from "./ground.ts";
import { people } from "./people.ts";
import { plants } from "./plants.ts";
import { props } from "./props.ts";
import { rocks } from "./rocks.ts";
import { roofs } from "./roofs.ts";
import { pack } from "./sheet.ts";
import { trees } from "./trees.ts";
import { walls } from "./walls.ts";
import { water } from "./water.ts";

const CONFIG = "../../config";
const DEFINITIONS = `${CONFIG}/tiles.toml`;

const SHEETS = {
  "art/ground.png": { ...ground, ...water, ...floors },
  "art/nature.png": { ...trees, ...plants, ...rocks },
  "art/buildings.png": { ...walls, ...roofs, ...props },
  "art/people.png": people,
  "art/animals.png": animals,
};

function withLook(definitions: string, name: string, table: string): string {
  const line = new RegExp(String.raw`^(\[(?:tile|entity)\.${name}\].*\n(?:[^[\n].*\n|\n)*?look = )\{.*\}`, "m");
  if (!line.test(definitions)) {
    throw new Error(`${DEFINITIONS}: "${name}" is drawn but has no look. Define it, with the line: look = {}`);
  }
  return definitions.replace(line, `$1${table}`);
}

let definitions = readFileSync(DEFINITIONS, "utf8");
const sheets = Object.entries(SHEETS).map(([image, looks]) => ({ image, ...pack(image, looks) }));
for (const [name, table] of sheets.flatMap(({ tables }) => [...tables])) {
  definitions = withLook(definitions, name, table);
}
for (const { image, png } of sheets) writeFileSync(`${CONFIG}/${image}`, png);
writeFileSync(DEFINITIONS, definitions);
