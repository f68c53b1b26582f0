import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";
import type { Browser, BrowserContext, BrowserContextOptions, Page } from "playwright-core";
import { tokenKey } from "../src/net/memory.ts";
import type { Point } from "../src/protocol/grid.ts";
import { launchChromium } from "./chromium.ts";
import { PATIENCE_MILLIS } from "./eventually.ts";
import { Operator } from "./operator.ts";
import { Player } from "./player.ts";
import { Server } from "./server.ts";

export const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true };

type Environment = Record<string, string>;

interface Visit {
  device?: BrowserContextOptions;
  address?: string;
  /** Runs before the page loads. */
  prepare?(page: Page): Promise<unknown>;
}

/** A server and a browser for the tests of one file. An error or a breach of the security policy fails the test. */
export class Stage {
  readonly server = new Server();
  private browser: Browser | undefined;
  private readonly contexts: BrowserContext[] = [];
  private readonly errors: string[] = [];

  /** @param settings gives the server's environment, from the folder that it runs in */
  constructor(settings: (folder: string) => Environment | Promise<Environment> = () => ({})) {
    before(async () => {
      this.browser = await launchChromium();
      await this.server.start(await settings(this.server.folder));
    });
    afterEach(async () => {
      await Promise.all(this.contexts.splice(0).map((context) => context.close()));
      assert.deepEqual(this.errors.splice(0), []);
    });
    after(() => Promise.all([this.browser?.close(), this.server.remove()]));
  }

  /** A first visit, up to the title screen. */
  async visit({ device, address, prepare }: Visit = {}): Promise<Player> {
    assert.ok(this.browser);
    const context = await this.browser.newContext({
      viewport: { width: 720, height: 480 },
      reducedMotion: "reduce",
      ...device,
    });
    this.contexts.push(context);
    context.setDefaultTimeout(PATIENCE_MILLIS);
    const page = await context.newPage();
    page.on("pageerror", (error) => this.errors.push(error.stack ?? error.message));
    page.on("console", (line) => {
      if (line.type() === "error" && !line.text().startsWith("WebSocket connection")) this.errors.push(line.text());
    });
    await prepare?.(page);
    await page.addInitScript(() =>
      addEventListener("securitypolicyviolation", (event) => console.error(`Broke ${event.violatedDirective}`)),
    );
    const response = await page.goto(address ?? this.server.address);
    assert.match(response?.headers()["content-security-policy"] ?? "", /default-src '(self|none)'/);
    return new Player(page);
  }

  /** A returning guest, who last stood in the middle of this tile. */
  async guest(name: string, at: Point, visit: Visit = {}): Promise<Player> {
    const operator = await Operator.join(this.server, name, at);
    const { token } = await operator.hear("Welcome");
    await operator.leave();
    const player = await this.visit(visit);
    await player.page.evaluate(({ key, token }) => localStorage.setItem(key, token), {
      key: `evertile:/:${tokenKey(name)}`,
      token,
    });
    await player.join(name);
    await player.reads("#coordinates", `${at.x}, ${at.y}`);
    return player;
  }
}
