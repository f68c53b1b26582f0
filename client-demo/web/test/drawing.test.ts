import assert from "node:assert/strict";
import { test } from "node:test";
import { Catalog } from "../src/game/catalog.ts";
import { Camera } from "../src/scene/camera.ts";
import { edgePictures, ownPicture, type TileReader, variantOf } from "../src/scene/pictures.ts";
import { Roofs } from "../src/scene/roofs.ts";
import { definitions, Tile } from "./fixtures.ts";

const catalog = new Catalog(definitions);
const LEGEND: Record<string, number> = {
  "~": Tile.water,
  s: Tile.sand,
  g: Tile.grass,
  "#": Tile.wall,
  "%": Tile.flippedWall,
  "?": 999,
};

function map(...rows: string[]): TileReader {
  return (x, y) => LEGEND[rows[y]?.[x] ?? ""] ?? 0;
}

function edgesInTheMiddle(...rows: string[]) {
  return edgePictures(catalog, map(...rows), 1, 1).map(({ look, row }) => ({ rank: look?.rank, row }));
}

test("a wall joins its neighbours, flipped or not", () => {
  assert.equal(ownPicture(catalog, map(" # ", "%#g", "  #"), 1, 1)?.row, 1 + 8);
});

test("a tile without a definition is drawn as unknown", () => {
  assert.equal(ownPicture(catalog, map("?"), 0, 0)?.look, null);
});

test("sand and then grass spill over water, by sides and by lone corners", () => {
  assert.deepEqual(edgesInTheMiddle("~gg", "s~g", "ss~"), [
    { rank: 1, row: 1 + (4 + 8) - 1 },
    { rank: 2, row: 4 + (1 + 2) - 1 },
  ]);
  assert.deepEqual(edgesInTheMiddle("s~s", "~~~", "~~~"), [
    { rank: 1, row: 1 + 15 },
    { rank: 1, row: 1 + 18 },
  ]);
});

test("nothing spills over a higher rank, and every blend spills over emptiness", () => {
  assert.deepEqual(edgesInTheMiddle("sss", "sgs", "~~~"), []);
  assert.deepEqual(edgesInTheMiddle(" s ", "   ", " ~ "), [{ rank: 1, row: 1 }]);
});

test("the roof beside the player fades as a whole, its neighbour stays, and it returns afterwards", () => {
  const roofs = new Roofs();
  const street = map("#### ##");
  const walkTo = (x: number, y: number) => {
    roofs.liftAround({ x, y }, { x: -9, y: -9, width: 20, height: 20 }, (atX, atY) => street(atX, atY) !== 0);
    roofs.fade(1000);
    return [0, 3, 5].map((at) => roofs.alphaAt({ x: at, y: 0 }) < 0.5);
  };
  assert.deepEqual(walkTo(0, 1), [true, true, false]);
  assert.deepEqual(walkTo(0, 2), [false, false, false]);
});

test("tiles lie on whole canvas pixels at any zoom, pixel ratio and tile size, two billion tiles out", () => {
  const far = { x: 2_000_000_000, y: -2_000_000_000 };
  for (const thrifty of [true, false]) {
    for (const pixelRatio of [0.9, 1, 1.25, 2.625]) {
      for (const artTile of [
        { x: 16, y: 16 },
        { x: 25, y: 11 },
        { x: 256, y: 256 },
      ]) {
        const camera = new Camera(thrifty);
        for (let pinch = 0; pinch < 12; pinch++) {
          camera.frame({ width: 1001, height: 703, pixelRatio }, artTile, {
            x: far.x * 240 + 117,
            y: far.y * 240 + 131,
          });
          camera.zoomBy(pinch < 4 ? 0.61 : 1.37);
          assert.ok(
            [...Object.values(camera.tileToCanvas(far)), ...Object.values(camera.tile)].every(Number.isInteger),
          );
          assert.deepEqual(camera.tileUnder({ x: 500, y: 351 }), far);
          assert.ok(camera.area.width <= 130 && camera.width * camera.stretch >= 1000.99);
        }
      }
    }
  }
});

test("every variant is worn, whatever the step between entity ids", () => {
  const look = catalog.tile(Tile.grass)?.look;
  assert.ok(look);
  for (const step of [1, 2, 12, 2 ** 32]) {
    const worn: number[] = Array.from({ length: 200 }, (_, index) =>
      variantOf(index * step, { ...look, variants: 12 }),
    );
    assert.equal(new Set(worn).size, 12);
  }
});
