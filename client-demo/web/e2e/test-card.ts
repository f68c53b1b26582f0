import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";

export const TILE = { width: 20, height: 12 };
export const Color = { green: "#00c000", red: "#ff0000", blue: "#0000ff", white: "#ffffff", black: "#000000" };

/** Every picture is fenced in by magenta, which shows if a sprite samples past its edge. */
const PICTURES = [
  { x: 1, y: 1, ...TILE, color: Color.green },
  { x: 23, y: 1, width: 12, height: 12, color: Color.blue },
  { x: 29, y: 1, width: 6, height: 6, color: Color.red },
  { x: 37, y: 1, width: 20, height: 36, color: Color.white },
  { x: 59, y: 1, ...TILE, color: Color.black },
  { x: 81, y: 1, width: 8, height: 64, color: Color.red },
];

const TILES = `
tile_size = [20, 12]
hotbar = ["tower"]
layer = [{ name = "ground" }, { name = "floor", opacity = 0.5 }, { name = "object", draw = "upright" }, { name = "roof", draw = "above" }]

[tile]
grass = { layer = "ground", color = "#00c000", look = { image = "card.png", at = [1, 1] } }
flag = { layer = "object", color = "#0000ff", look = { image = "card.png", at = [23, 1], size = [12, 12], offset = [4, 0] } }
tower = { layer = "object", color = "#ffffff", look = { image = "card.png", at = [37, 1], size = [20, 36], offset = [0, -24] } }
shade = { layer = "floor", color = "#000000", look = { image = "card.png", at = [59, 1] } }

[entity.player]
look = { image = "card.png", at = [81, 1], size = [8, 16], offset = [-4, -14] }
`;

/** A tile set of flat colours and oblong tiles, whose every pixel can be checked. Returns the server's setting for it. */
export function writeTestCard(folder: string): Record<string, string> {
  const image = new PNG({ width: 90, height: 66 });
  image.data.fill("ff00ffff", "hex");
  for (const { x, y, width, height, color } of PICTURES) {
    for (let row = y; row < y + height; row++) {
      image.data.fill(`${color.slice(1)}ff`, 4 * (x + row * image.width), 4 * (x + width + row * image.width), "hex");
    }
  }
  writeFileSync(join(folder, "card.png"), PNG.sync.write(image));
  writeFileSync(join(folder, "tiles.toml"), TILES);
  return { EVERTILE_WORLD_TILES: join(folder, "tiles.toml") };
}
