import { isInReach, Stroke, type Tool } from "./game/editor.ts";
import type { Game } from "./game/game.ts";
import { offeredTile, tileToUse, usableAt } from "./game/using.ts";
import { STAND } from "./game/walking.ts";
import { byId, onPress } from "./hud/dom.ts";
import type { Hud } from "./hud/hud.ts";
import type { Pointing } from "./hud/land-labels.ts";
import type { Overlay } from "./hud/overlay.ts";
import { listenToKeyboard } from "./input/keyboard.ts";
import { listenToFingers, listenToMouse, type PointerOutlets } from "./input/pointer.ts";
import { listenToStick } from "./input/stick.ts";
import type { Point } from "./protocol/grid.ts";
import type { Aim } from "./scene/effects.ts";
import type { Scene } from "./scene/scene.ts";
import type { Session } from "./session.ts";

/** What each key, button and gesture does. */
export class Controls {
  private direction = STAND;
  private pointer: Point | undefined;
  /** The stroke under the pointer, and those before it that have tiles left to edit. */
  private strokes: { game: Game; path: Stroke }[] = [];
  private held: Stroke | undefined;

  constructor(
    private readonly session: Session,
    private readonly scene: Scene,
    private readonly hud: Hud,
    private readonly overlay: Overlay,
  ) {}

  listen(): void {
    const steer = (direction: number) => {
      this.direction = direction;
      if (direction !== STAND && this.hud.chat.log.showsLongAnswer) this.hud.chat.close();
      this.walk(performance.now());
    };
    const isPlaying = () => !byId("hud").hidden && !this.hud.account.isOpen;
    listenToKeyboard({ isPlaying, steer, hotkeys: this.hotkeys() });
    listenToStick(byId("stick"), byId("knob"), steer);
    listenToMouse(byId("world"), this.pointerOutlets());
    listenToFingers(byId("world"), this.pointerOutlets());
    onPress(byId("offer"), () => this.use());
    onPress(byId("overlay-button"), () => this.overlay.toggle());
  }

  walk(now: number): void {
    this.session.liveGame?.player.steer(this.direction, now);
  }

  /** The world moves under a pointer that is held still, so this is called on each frame too. */
  paint(now: number): void {
    const { held, pointing, session } = this;
    this.strokes = this.strokes.filter(
      ({ game, path }) => game === session.liveGame && (path === held || path.isBehind),
    );
    for (const { path } of this.strokes) {
      if (path === held && pointing) path.moveTo(pointing.tile, now);
      else path.catchUp(now);
    }
  }

  get pointing(): Pointing | undefined {
    return this.pointer && { point: this.pointer, tile: this.scene.camera.tileUnder(this.pointer) };
  }

  aim(game: Game): Aim | undefined {
    const tile = this.pointing?.tile;
    if (!tile) return undefined;
    return {
      tile,
      inReach: isInReach(game, tile),
      isPermitted: this.toolAt(tile) === "use" || !game.claims.barring(tile),
      player: game.playerTile,
      reach: game.welcome.reach,
    };
  }

  /** The usable tile to prompt for, and the top of its picture on the page. */
  offer(game: Game): Pointing | undefined {
    const tile = offeredTile(game, this.pointing?.tile);
    if (!tile) return undefined;
    const { camera } = this.scene;
    const rise = (usableAt(game, tile)?.look?.offsetY ?? 0) / game.catalog.definitions.tileHeight;
    const { x, y } = camera.tileToCanvas({ x: tile.x + 0.5, y: tile.y + rise });
    return { tile, point: { x: x * camera.stretch, y: y * camera.stretch } };
  }

  private hotkeys(): Record<string, () => void> {
    const { hud, scene } = this;
    const keys: Record<string, () => void> = {
      Enter: () => hud.chat.open(),
      "/": () => hud.chat.open("/"),
      Escape: () => hud.closePanels(),
      PageUp: () => hud.chat.log.turnPage(-1),
      PageDown: () => hud.chat.log.turnPage(1),
      KeyF: () => this.use(),
      KeyQ: () => hud.hotbar.toggle("dig"),
      KeyE: () => hud.hotbar.cycle(-1),
      KeyR: () => hud.hotbar.cycle(1),
      F3: () => this.overlay.toggle(),
      "+": () => scene.camera.zoomStep(1),
      "=": () => scene.camera.zoomStep(1),
      "-": () => scene.camera.zoomStep(-1),
      m: () => hud.minimap.toggleSize(),
      KeyM: () => hud.minimap.toggleSize(),
      KeyH: () => hud.toggleHelp(),
      "?": () => hud.toggleHelp(),
    };
    for (let slot = 0; slot < 10; slot++) keys[`Digit${(slot + 1) % 10}`] = () => hud.hotbar.select(slot);
    return keys;
  }

  private pointerOutlets(): PointerOutlets {
    const point = (at: Point | undefined) => {
      this.pointer = at;
      this.paint(performance.now());
    };
    return {
      press: (at, secondary) => {
        this.held = this.beginStroke(secondary ? "dig" : this.toolAt(this.scene.camera.tileUnder(at)));
        point(at);
      },
      inspect: (at) => this.askHistory(this.scene.camera.tileUnder(at)),
      point,
      release: () => {
        this.held = undefined;
      },
      zoomBy: (factor) => this.scene.camera.zoomBy(factor),
      zoomStep: (by) => this.scene.camera.zoomStep(by),
    };
  }

  private askHistory({ x, y }: Point): boolean {
    if (!this.session.liveGame?.claims.isModerator) return false;
    this.hud.chat.log.expectAnswer();
    return this.session.connection.send({ type: "Say", text: `/history ${x} ${y}` });
  }

  private use(): void {
    const game = this.session.liveGame;
    if (game) this.beginStroke("use")?.moveTo(tileToUse(game, this.pointing?.tile), performance.now());
  }

  /** A press on a door opens it, unless the player has taken up the shovel. */
  private toolAt(tile: Point): Tool {
    const game = this.session.liveGame;
    const { tool } = this.hud.hotbar;
    return tool !== "dig" && game && usableAt(game, tile) ? "use" : tool;
  }

  private beginStroke(tool: Tool): Stroke | undefined {
    const { scene, hud } = this;
    const game = this.session.liveGame;
    // A click beside the open chat is meant to close it.
    if (!game || hud.chat.isOpen) return undefined;
    const path = new Stroke(game, tool, {
      seesThrough: (at) => scene.world?.roofs.isLifted(at) ?? false,
      edited: (at, tile) => scene.effects.burst(at, game.catalog.tile(tile)?.color ?? 0xffffff, performance.now()),
      hint: (text) => hud.toast(text),
    });
    this.strokes.push({ game, path });
    return path;
  }
}
