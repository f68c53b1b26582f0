import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer, request } from "node:http";
import type { AddressInfo } from "node:net";
import type { Browser, Page } from "playwright-core";
import { eventually, PATIENCE_MILLIS } from "./eventually.ts";
import { ADMIN_TOKEN, type Server } from "./server.ts";

/** The admin page in a tab of its own. */
export class AdminPage {
  /** Script errors and console errors, which include whatever the content security policy blocks. */
  readonly errors: string[] = [];
  readonly addresses: string[] = [];

  static async open(browser: Browser, address: string, viewport = { width: 1000, height: 640 }): Promise<AdminPage> {
    const admin = new AdminPage(await browser.newPage({ viewport, reducedMotion: "reduce" }));
    await admin.page.goto(address);
    return admin;
  }

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MILLIS);
    page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    page.on("console", (line) => line.type() === "error" && this.errors.push(line.text()));
    page.on("request", (asked) => this.addresses.push(asked.url()));
  }

  async logIn(token = ADMIN_TOKEN): Promise<void> {
    await this.page.getByLabel("Admin token").fill(token);
    await this.press("Log in");
  }

  press(name: string, within = "body"): Promise<void> {
    return this.page.locator(within).getByRole("button", { name, exact: true }).click();
  }

  shows(selector: string, text: RegExp): Promise<void> {
    return eventually(async () => assert.match(await this.page.locator(selector).innerText(), text));
  }

  async goTo(x: number, y: number): Promise<void> {
    await this.page.getByLabel("Coordinates").fill(`${x}, ${y}`);
    await this.press("Go");
  }

  /** Clicks this many pixels from the middle of the map. */
  async clickMap(right = 0, down = 0): Promise<void> {
    const { x, y, width, height } = (await this.page.locator("#map").boundingBox()) ?? assert.fail("No map.");
    await this.page.mouse.click(x + width / 2 + right, y + height / 2 + down);
  }

  /** Where something of this colour is drawn over the land, in pixels from the middle of the map. */
  async findMark(color: string): Promise<[number, number]> {
    const found = await this.page.locator(".marks").evaluate((canvas: HTMLCanvasElement, color) => {
      const sample = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;
      Object.assign(sample, { fillStyle: color }).fillRect(0, 0, 1, 1);
      const [wanted] = new Uint32Array(sample.getImageData(0, 0, 1, 1).data.buffer);
      const { width, height } = canvas;
      const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
      const index = new Uint32Array(pen.getImageData(0, 0, width, height).data.buffer).indexOf(wanted ?? 0);
      return index < 0 ? undefined : [(index % width) - width / 2, Math.floor(index / width) - height / 2];
    }, color);
    return (found as [number, number] | undefined) ?? assert.fail(`Nothing on the map is ${color}.`);
  }
}

/** Serves the admin port at /ops/ and nowhere else. */
export async function startAdminProxy(server: Server): Promise<{ address: string; close(): void }> {
  const proxy = createServer((asked, response) => {
    const { method, headers, url = "" } = asked;
    if (!url.startsWith("/ops/")) return response.writeHead(404).end();
    const passedOn = request({ host: "127.0.0.1", port: server.adminPort, path: url.slice(4), method, headers });
    passedOn.on("response", (answer) => answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)));
    passedOn.on("error", () => response.writeHead(502).end("Bad gateway"));
    return asked.pipe(passedOn);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}/ops/`, close: () => proxy.close() };
}
