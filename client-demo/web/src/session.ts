import { ChunkCache } from "./game/chunk-cache.ts";
import { Game } from "./game/game.ts";
import type { Hud } from "./hud/hud.ts";
import { Connection, socketAddress } from "./net/connection.ts";
import { Login } from "./net/login.ts";
import type { Memory } from "./net/memory.ts";
import type { Area } from "./protocol/grid.ts";
import { GoodbyeReason, type Message, type Password, type ServerMessage } from "./protocol/messages.ts";
import type { Scene } from "./scene/scene.ts";
import type { Notice, Title } from "./title/title.ts";

/** A player's stay: joins, starts a `Game` on each connection, and hands each message to whoever shows it. */
export class Session {
  readonly connection: Connection;
  /** The newest game. After its connection drops it stays, to be looked at until the next one. */
  game: Game | undefined;
  private readonly cache: ChunkCache;
  private login: Login;
  private motd = "";
  private definitions: Message<"Definitions"> | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly title: Title,
    private readonly hud: Hud,
    private readonly scene: Scene,
  ) {
    this.cache = new ChunkCache(memory.get("chunks"));
    this.login = new Login(memory, "", null);
    this.connection = new Connection(socketAddress(location.href), {
      join: () => ({ type: "Join", ...this.login.present(), cached: this.cache.recentHashes(), operator: null }),
      canRejoin: () => this.login.canRepeat,
      receive: (messages) => this.receive(messages),
      interrupted: (reason) => this.interrupted(reason),
      ended: (reason, code) => this.ended(reason, code),
    });
    const saveCache = () => this.game && memory.set("chunks", this.cache.save());
    addEventListener("pagehide", saveCache);
    document.addEventListener("visibilitychange", saveCache);
  }

  /** The game, while inputs can reach the server. */
  get liveGame(): Game | undefined {
    return this.connection.isJoined ? this.game : undefined;
  }

  join(name: string, password: Password | null): void {
    this.login = new Login(this.memory, name, password);
    this.connection.open();
  }

  /** A guest's token stays in the browser, so they can come back by name. */
  switchAccount(): void {
    this.connection.close();
    this.title.forgetName();
    this.returnToTitle({ text: "", door: "log-in" });
  }

  private receive(messages: ServerMessage[]): void {
    const now = performance.now();
    for (const message of messages) {
      this.game?.receive(message, now);
      this.show(message, now);
    }
    this.game?.entities.settle();
  }

  private show(message: ServerMessage, now: number): void {
    const { hud } = this;
    switch (message.type) {
      case "Greeting":
        document.title = message.serverName || document.title;
        if (message.motd && message.motd !== this.motd) hud.chat.log.add("", message.motd);
        this.motd = message.motd;
        // The old game must not be drawn with the definitions of what may be another world.
        this.game = undefined;
        break;
      case "Definitions":
        this.definitions = message;
        this.loadArt();
        break;
      case "Welcome":
        this.begin(message, now);
        break;
      case "Hotbar":
        this.fillHotbar();
        break;
      case "Status":
        hud.showStatus(message.text);
        break;
      case "Banner":
        hud.showGameText(message.text);
        break;
      case "Refused":
        hud.toast(message.text);
        break;
      case "Chat":
        hud.chat.log.add(message.name, message.text);
        hud.tags.say(message.entity, message.text, now);
        break;
      case "Whisper":
        hud.chat.log.addWhisper(message, this.game?.welcome.name ?? "");
        break;
      case "Completions":
        hud.chat.suggestions.receive(message);
        break;
      case "Standing":
        hud.account.setStanding(message);
        break;
      case "Outcome":
        hud.account.answer(message);
        if (!hud.account.isOpen) hud.chat.log.add("", message.text);
        break;
      case "Done":
        hud.guestHint.countSavedEdit();
        break;
    }
  }

  private begin(welcome: Message<"Welcome">, now: number): void {
    if (!this.definitions) throw new Error("Welcome came before Definitions");
    this.login.welcomed(welcome);
    this.hud.account.setName(welcome.name);
    const outlets = {
      send: this.connection.send.bind(this.connection),
      landChanged: (area: Area) => this.scene.world?.landChanged(area),
    };
    this.game = new Game(welcome, this.definitions, this.cache, outlets, now);
    this.scene.world?.landChanged();
    this.hud.showBanner("");
    this.hud.showGameText("");
    this.loadArt();
  }

  private async loadArt(): Promise<void> {
    if (this.game && (await this.scene.dress(this.game.catalog))) this.fillHotbar();
  }

  private fillHotbar(): void {
    if (this.game && this.scene.world) this.hud.hotbar.fill(this.game.hotbar, this.scene.world.art);
  }

  private interrupted(reason: string): void {
    this.hud.showBanner(`${reason} Reconnecting…`);
    if (this.game?.land.guessCount) this.hud.chat.log.add("", "Your last few edits may not have been saved.");
    this.hud.account.giveUp();
    this.game?.freeze(performance.now());
  }

  private ended(text: string, code: number | undefined): void {
    if (code === GoodbyeReason.loggedOut) this.loggedOut(text);
    else this.returnToTitle(code === GoodbyeReason.passwordNeeded ? { text, door: "log-in" } : { text });
  }

  private loggedOut(text: string): void {
    const { awaited, isRegistered } = this.hud.account;
    const deleted = awaited === "DeleteAccount";
    this.login.forgetToken();
    if (deleted) {
      this.memory.set("name", "");
      this.title.forgetName();
    }
    this.returnToTitle({ text, isGood: awaited !== undefined, door: isRegistered && !deleted ? "log-in" : "join" });
  }

  private returnToTitle(notice: Notice): void {
    this.game = undefined;
    this.motd = "";
    this.login = new Login(this.memory, "", null);
    this.hud.showBanner("");
    this.hud.account.giveUp();
    this.hud.closePanels();
    this.hud.chat.forget();
    this.title.show(notice);
  }
}
