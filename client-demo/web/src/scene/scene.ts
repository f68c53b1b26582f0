// Despite its name, this import is what lets PixiJS run where a content security policy forbids eval.
import "pixi.js/unsafe-eval";
import { autoDetectRenderer, Container, type Renderer, Ticker, WebGLRenderer } from "pixi.js";
import type { Catalog } from "../game/catalog.ts";
import type { Game } from "../game/game.ts";
import { Art } from "./art.ts";
import { Camera } from "./camera.ts";
import { type Aim, Effects } from "./effects.ts";
import { WorldView } from "./world-view.ts";

const THRIFTY_TEXTURES_PER_BATCH = 4;

/** The canvas, and all that is drawn on it. */
export class Scene {
  readonly camera: Camera;
  readonly effects: Effects;
  /** There is no graphics card, so every pixel and frame costs processor time. */
  readonly thrifty: boolean;
  world: WorldView | undefined;
  private readonly stage = new Container();
  private newestCatalog: Catalog | undefined;

  static async open(canvas: HTMLCanvasElement): Promise<Scene> {
    const renderer = await autoDetectRenderer({
      canvas,
      preference: ["webgl", "canvas"],
      background: 0x141a2b,
      antialias: false,
      skipExtensionImports: true,
    });
    return new Scene(renderer, canvas);
  }

  private constructor(
    private readonly renderer: Renderer,
    private readonly canvas: HTMLCanvasElement,
  ) {
    this.thrifty = isSoftware(renderer);
    // In software, every pixel pays for each texture that the shader could read, used or not.
    if (this.thrifty) renderer.limits.maxBatchableTextures = THRIFTY_TEXTURES_PER_BATCH;
    this.camera = new Camera(this.thrifty);
    this.effects = new Effects(this.camera);
    this.stage.addChild(this.effects.container);
    // PixiJS does its own housekeeping on this ticker. Frames are drawn by `draw`.
    Ticker.system.maxFPS = 1;
  }

  /** The images that the graphics card holds. */
  get textureCount(): number {
    const { renderer } = this;
    return renderer instanceof WebGLRenderer ? renderer.texture.managedTextures.filter(Boolean).length : 0;
  }

  /** Keeps the old art on screen until the new has loaded. Resolves to nothing if a newer catalog overtook this one. */
  async dress(catalog: Catalog): Promise<Art | undefined> {
    this.newestCatalog = catalog;
    const art = await Art.load(catalog);
    const overtaken = catalog !== this.newestCatalog;
    (overtaken ? art : this.world)?.destroy();
    if (overtaken) return undefined;
    this.world = new WorldView(art, this.camera);
    this.stage.addChildAt(this.world.container, 0);
    return art;
  }

  /** Points the camera at the player. Do this before asking it for the tile under the pointer. */
  follow(game: Game, now: number): void {
    const { camera, canvas, renderer, world } = this;
    if (!world) return;
    const screen = { width: innerWidth, height: innerHeight, pixelRatio: devicePixelRatio };
    camera.frame(screen, world.art.tileSize, game.player.shownAt(now));
    if (canvas.width !== camera.width || canvas.height !== camera.height) renderer.resize(camera.width, camera.height);
    canvas.style.width = `${camera.width * camera.stretch}px`;
    canvas.style.height = `${camera.height * camera.stretch}px`;
  }

  draw(game: Game, now: number, elapsedMillis: number, aim: Aim | undefined, showChunks: boolean): void {
    this.world?.draw(game, now, elapsedMillis);
    this.effects.draw(now, aim, game.claims.borders, showChunks);
    this.renderer.render(this.stage);
  }
}

function isSoftware(renderer: Renderer): boolean {
  if (!(renderer instanceof WebGLRenderer)) return true;
  const info = renderer.gl.getExtension("WEBGL_debug_renderer_info");
  const name = renderer.gl.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? renderer.gl.RENDERER);
  return /swiftshader|llvmpipe|software|basic render/i.test(name);
}
