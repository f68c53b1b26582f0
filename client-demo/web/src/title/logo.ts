import { penOf } from "../hud/dom.ts";
import { scatter } from "../scene/pictures.ts";

const LETTERS = [
  "##### ##  ## ##### #####  ###### ## ##    #####",
  "##    ##  ## ##    ##  ##   ##   ## ##    ##   ",
  "##    ##  ## ##    ##  ##   ##   ## ##    ##   ",
  "####  ##  ## ####  #####    ##   ## ##    #### ",
  "##    ##  ## ##    ## ##    ##   ## ##    ##   ",
  "##     ####  ##    ##  ##   ##   ## ##    ##   ",
  "#####   ##   ##### ##  ##   ##   ## ##### #####",
];
const BLOCK = 4;
const SAND = ["#ffe9b8", "#ffdf9e", "#f9d48c"];

/** The game's name, built of blocks with grass on top. */
export function drawLogo(canvas: HTMLCanvasElement): void {
  canvas.width = (LETTERS[0]?.length ?? 0) * BLOCK + 2;
  canvas.height = LETTERS.length * BLOCK + 5;
  const pen = penOf(canvas);
  const blocks = LETTERS.flatMap((line, row) =>
    [...line].flatMap((mark, column) => (mark === "#" ? { column, row } : [])),
  );
  const paint = (color: string, x: number, y: number, width: number, height: number) => {
    pen.fillStyle = color;
    pen.fillRect(x + 1, y + 1, width, height);
  };

  for (const { column, row } of blocks) paint("#1d1533", column * BLOCK - 1, row * BLOCK - 1, BLOCK + 2, BLOCK + 5);
  for (const { column, row } of blocks) paint("#b9683f", column * BLOCK, row * BLOCK, BLOCK, BLOCK + 2);
  for (const { column, row } of blocks) {
    const [x, y] = [column * BLOCK, row * BLOCK];
    paint("#e8b56d", x, y, BLOCK, BLOCK);
    paint(SAND[scatter(column, row) % SAND.length] as string, x, y, BLOCK - 1, BLOCK - 1);
    if (LETTERS[row - 1]?.[column] === "#") continue;
    for (let blade = 0; blade < BLOCK; blade++)
      paint("#57b34f", x + blade, y + 1, 1, 1 + Number(scatter(x + blade, y) % 3 === 0));
    paint("#9be06b", x, y, BLOCK, 1);
  }
}
