import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { PNG } from "pngjs";
import type { Point } from "../src/protocol/grid.ts";
import { eventually } from "./eventually.ts";

/** A person at a page. All that it knows, it reads off the screen. */
export class Player {
  constructor(readonly page: Page) {}

  async join(name: string): Promise<void> {
    await this.page.fill("#name", name);
    await this.page.click("#play");
    await this.page.locator(".tag.own").waitFor();
  }

  /** Fills a form's fields, by their names, and presses Enter in the last. */
  async submit(form: string, fields: Record<string, string>): Promise<void> {
    for (const [name, value] of Object.entries(fields)) await this.page.fill(`${form} [name=${name}]`, value);
    await this.page.keyboard.press("Enter");
  }

  async isPlaying(): Promise<void> {
    await this.page.locator("#title").waitFor({ state: "hidden" });
  }

  /** Waits until the first element that matches has this text. */
  async reads(selector: string, expected: string | RegExp): Promise<void> {
    await eventually(async () => {
      const text = await this.text(selector);
      if (typeof expected === "string") assert.equal(text, expected);
      else assert.match(text, expected);
    });
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).first().textContent()) ?? "";
  }

  async tile(): Promise<Point> {
    const [x = Number.NaN, y = Number.NaN] = (await this.text("#coordinates")).split(",").map(Number);
    return { x, y };
  }

  async walk(key: string, arrived: (tile: Point) => boolean | Promise<boolean>): Promise<void> {
    await this.page.keyboard.down(key);
    await eventually(async () => assert.ok(await arrived(await this.tile())));
    await this.page.keyboard.up(key);
  }

  async say(text: string): Promise<void> {
    await this.page.keyboard.press("Enter");
    await this.page.keyboard.insertText(text);
    await this.page.keyboard.press("Enter");
  }

  async choose(tool: string): Promise<void> {
    await this.page.getByRole("button", { name: tool, exact: true }).click();
  }

  /** A figure of the F3 overlay. */
  async figure(name: string): Promise<number> {
    await this.openOverlay();
    return Number.parseFloat(await this.text(`#overlay .${name}`));
  }

  /** The point of the page at which a tile lies, if the player stands in the middle of its own. */
  async pointOf(x: number, y: number): Promise<Point> {
    const [size, own, screen] = [await this.figure("zoom"), await this.tile(), this.page.viewportSize()];
    assert.ok(screen);
    return { x: screen.width / 2 + (x - own.x) * size, y: screen.height / 2 + (y - own.y) * size };
  }

  /** Puts the mouse on a tile, and corrects its aim by the overlay as a person would. */
  async pointAt(x: number, y: number): Promise<Point> {
    const point = { ...(await this.pointOf(x, y)) };
    const nudge = (await this.figure("zoom")) / 4;
    return eventually(async () => {
      await this.page.mouse.move(point.x, point.y);
      await this.nextFrames();
      const [atX = x, atY = y] = (await this.text("#overlay .pointer")).split(/[,:]/).map(Number);
      point.x += Math.sign(x - atX) * nudge;
      point.y += Math.sign(y - atY) * nudge;
      assert.deepEqual([atX, atY], [x, y]);
      return point;
    });
  }

  async sees(x: number, y: number, tiles: string): Promise<void> {
    await this.pointAt(x, y);
    await this.reads("#overlay .pointer", `${x}, ${y}: ${tiles}`);
  }

  async drag(from: Point, to: Point, button: "left" | "right" = "left"): Promise<void> {
    await this.pointAt(from.x, from.y);
    await this.page.mouse.down({ button });
    await this.pointAt(to.x, to.y);
    await this.page.mouse.up({ button });
  }

  /** How far east of the middle of the screen another player's name is, in tiles. */
  async offsetOf(name: string): Promise<number> {
    const box = await this.page.locator(".tag .name", { hasText: name }).boundingBox();
    assert.ok(box);
    return (box.x + box.width / 2 - (this.page.viewportSize()?.width ?? 0) / 2) / (await this.figure("zoom"));
  }

  /** Photographs the world without what lies over it, and returns a reader of its pixels as `#rrggbb`. */
  async photograph(): Promise<{ width: number; height: number; at(point: Point): string }> {
    await this.page.evaluate(() => document.getElementById("hud")?.style.setProperty("opacity", "0"));
    const { width, height, data } = PNG.sync.read(await this.page.screenshot());
    await this.page.evaluate(() => document.getElementById("hud")?.style.removeProperty("opacity"));
    const at = ({ x, y }: Point) => {
      const start = 4 * (Math.floor(x) + width * Math.floor(y));
      return `#${data.toString("hex", start, start + 3)}`;
    };
    return { width, height, at };
  }

  /** A tile's pixel of the map, as `#rrggbb`. */
  async colorOnMap(x: number, y: number): Promise<string> {
    const own = await this.tile();
    const bytes = await this.page
      .locator("#map-canvas")
      .evaluate(
        (map: HTMLCanvasElement, { east, south }) => [
          ...(map.getContext("2d")?.getImageData(map.width / 2 + east, map.height / 2 + south, 1, 1).data ?? []),
        ],
        { east: x - own.x, south: y - own.y },
      );
    return `#${Buffer.from(bytes).toString("hex", 0, 3)}`;
  }

  /** Long enough for a page that draws every other frame to have drawn one. */
  async nextFrames(): Promise<void> {
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  private async openOverlay(): Promise<void> {
    if (await this.page.isVisible("#overlay")) return;
    await this.page.keyboard.press("F3");
    await this.nextFrames();
  }
}
