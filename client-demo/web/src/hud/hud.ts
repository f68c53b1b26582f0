import { HOLDER_COLORS } from "../game/claims.ts";
import type { Game } from "../game/game.ts";
import { usableAt } from "../game/using.ts";
import { type AccountOutlets, AccountPanel } from "./account.ts";
import { Chat } from "./chat.ts";
import { byId, onPress, setText } from "./dom.ts";
import { GuestHint } from "./guest-hint.ts";
import { Hotbar } from "./hotbar.ts";
import { labelLand, type Pointing } from "./land-labels.ts";
import { Minimap } from "./minimap.ts";
import { Tags } from "./tags.ts";

const MAP_MILLIS = 200;
const TOAST_MILLIS = 3500;

/** All that lies over the world during play. */
export class Hud {
  readonly account: AccountPanel;
  readonly chat: Chat;
  readonly guestHint = new GuestHint();
  readonly hotbar = new Hotbar();
  readonly minimap = new Minimap();
  readonly tags = new Tags();
  private readonly help = byId("help");
  private mapDrawnAt = 0;
  private toastTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(outlets: AccountOutlets) {
    this.account = new AccountPanel(outlets);
    this.chat = new Chat({ send: outlets.send, openAccount: (command) => this.account.open(command) });
    for (const [holder, color] of Object.entries(HOLDER_COLORS)) byId(`legend-${holder}`).style.color = color;
    // On a touch screen the chat lies under the headlines, whose height is up to the server.
    const headlines = byId("headlines");
    const makeRoom = () => byId("hud").style.setProperty("--headlines", `${headlines.offsetHeight}px`);
    new ResizeObserver(makeRoom).observe(headlines);
    onPress(byId("chat-button"), () => this.chat.open());
    onPress(byId("help-button"), () => this.toggleHelp());
    onPress(byId("help-close"), () => this.toggleHelp());
  }

  toggleHelp(): void {
    this.help.hidden = !this.help.hidden;
  }

  closePanels(): void {
    this.help.hidden = true;
    this.minimap.toggleSize(false);
    this.chat.close();
    this.account.close();
  }

  showStatus(text: string): void {
    setText(byId("status"), text);
  }

  /** The text that a mod keeps on this player's screen. */
  showGameText(text: string): void {
    setText(byId("game-text"), text);
  }

  /** Says over a tile how to use it. */
  showOffer(game: Game, offer: Pointing | undefined): void {
    const prompt = byId("offer");
    const tile = offer && usableAt(game, offer.tile);
    prompt.hidden = !tile;
    if (!tile) return;
    setText(byId("offer-name"), game.catalog.label(tile.id));
    prompt.style.translate = `${Math.round(offer.point.x)}px ${Math.round(offer.point.y)}px`;
  }

  /** Stays until it is replaced with nothing. */
  showBanner(text: string): void {
    setText(byId("banner"), text);
  }

  toast(text: string): void {
    const toast = byId("toast");
    toast.textContent = text;
    toast.hidden = false;
    clearTimeout(this.toastTimer);
    this.toastTimer = setTimeout(() => toast.toggleAttribute("hidden", true), TOAST_MILLIS);
  }

  draw(game: Game, pointing: Pointing | undefined, now: number): void {
    const { x, y } = game.playerTile;
    setText(byId("coordinates"), `${x}, ${y}`);
    labelLand(game.claims, game.playerTile, pointing);
    this.help.classList.toggle("moderator", game.claims.isModerator);
    if (now - this.mapDrawnAt < MAP_MILLIS) return;
    this.mapDrawnAt = now;
    this.minimap.draw(game, now);
  }
}
