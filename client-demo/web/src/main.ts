// Wires the page together, and runs its frames.
import { Controls } from "./controls.ts";
import { byId } from "./hud/dom.ts";
import { Hud } from "./hud/hud.ts";
import { Overlay } from "./hud/overlay.ts";
import { Memory } from "./net/memory.ts";
import { TICK_MILLIS } from "./protocol/grid.ts";
import { Scene } from "./scene/scene.ts";
import { Session } from "./session.ts";
import { Title } from "./title/title.ts";

/** Without a graphics card, every other frame of a 60 Hz screen is enough. */
const THRIFTY_FRAME_MILLIS = 28;

const memory = new Memory(new URL(".", location.href).pathname);
const title = new Title(memory);
const scene = await Scene.open(byId("world")).catch((error) => {
  byId("problem").textContent = "This browser cannot draw the game. Turn on WebGL, or try another browser.";
  throw error;
});
const hud = new Hud({
  send: (message): boolean => session.connection.send(message),
  switchAccount: (): void => session.switchAccount(),
});
const session = new Session(memory, title, hud, scene);
const overlay = new Overlay(scene, session.connection.traffic);
const controls = new Controls(session, scene, hud, overlay);
let drawnAt = 0;

controls.listen();
title.onPlay((name, password) => session.join(name, password));
// Steps keep their own time, so that slow frames do not delay what the server hears.
setInterval(() => controls.walk(performance.now()), TICK_MILLIS / 2);
requestAnimationFrame(drawFrame);

function drawFrame(): void {
  requestAnimationFrame(drawFrame);
  const now = performance.now();
  const elapsedMillis = now - drawnAt;
  const { game } = session;
  if (!game || !scene.world || (scene.thrifty && elapsedMillis < THRIFTY_FRAME_MILLIS)) return;
  // Until the ground under the player has come, the last picture is better than a blank one.
  if (!game.land.has(game.playerTile.x, game.playerTile.y)) return;
  drawnAt = now;

  if (title.isShown) title.hide();
  controls.walk(now);
  scene.follow(game, now);
  controls.paint(now);
  const aim = controls.aim(game);
  scene.draw(game, now, elapsedMillis, aim, overlay.isOpen);
  hud.tags.draw(scene.world.figures.heads, now);
  hud.draw(game, controls.pointing, now);
  hud.showOffer(game, controls.offer(game));
  overlay.draw(game, aim?.tile, now);
}
