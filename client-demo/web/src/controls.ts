import { isInReach, Stroke } from "./game/editor.ts";
import type { Game } from "./game/game.ts";
import { STAND } from "./game/walking.ts";
import { byId, onPress } from "./hud/dom.ts";
import type { Hud } from "./hud/hud.ts";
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
  private stroke: { game: Game; path: Stroke } | undefined;

  constructor(
    private readonly session: Session,
    private readonly scene: Scene,
    private readonly hud: Hud,
    private readonly overlay: Overlay,
  ) {}

  listen(): void {
    const steer = (direction: number) => {
      this.direction = direction;
      this.walk(performance.now());
    };
    listenToKeyboard({ isPlaying: () => !byId("hud").hidden, steer, hotkeys: this.hotkeys() });
    listenToStick(byId("stick"), byId("knob"), steer);
    listenToMouse(byId("world"), this.pointerOutlets());
    listenToFingers(byId("world"), this.pointerOutlets());
    onPress(byId("overlay-button"), () => this.overlay.toggle());
  }

  walk(now: number): void {
    this.session.liveGame?.player.steer(this.direction, now);
  }

  /** The world moves under a pointer that is held still, so this is called on each frame too. */
  paint(): void {
    if (this.pointer && this.stroke?.game === this.session.liveGame) {
      this.stroke?.path.moveTo(this.scene.camera.tileUnder(this.pointer));
    }
  }

  aim(game: Game): Aim | undefined {
    const tile = this.pointer && this.scene.camera.tileUnder(this.pointer);
    return tile && { tile, inReach: isInReach(game, tile), player: game.playerTile, reach: game.welcome.reach };
  }

  private hotkeys(): Record<string, () => void> {
    const { hud, scene } = this;
    const keys: Record<string, () => void> = {
      Enter: () => hud.chat.open(),
      Escape: () => hud.closePanels(),
      KeyQ: () => hud.hotbar.toggleShovel(),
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
      this.paint();
    };
    return {
      press: (at, secondary) => {
        this.beginStroke(secondary);
        point(at);
      },
      point,
      release: () => {
        this.stroke = undefined;
      },
      zoomBy: (factor) => this.scene.camera.zoomBy(factor),
      zoomStep: (by) => this.scene.camera.zoomStep(by),
    };
  }

  private beginStroke(secondary: boolean): void {
    const { scene, hud } = this;
    const game = this.session.liveGame;
    // A click beside the open chat is meant to close it.
    if (!game || hud.chat.isOpen) return;
    const path = new Stroke(game, secondary ? "dig" : hud.hotbar.tool, {
      seesThrough: (at) => scene.world?.roofs.isLifted(at) ?? false,
      edited: (at, tile) => scene.effects.burst(at, game.catalog.tile(tile)?.color ?? 0xffffff, performance.now()),
      hint: (text) => hud.toast(text),
    });
    this.stroke = { game, path };
  }
}
