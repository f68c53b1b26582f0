import { ChunkCache } from "./game/chunk-cache.ts";
import { Game } from "./game/game.ts";
import type { Hud } from "./hud/hud.ts";
import { Connection, socketAddress } from "./net/connection.ts";
import { type Memory, tokenFor } from "./net/memory.ts";
import type { Area } from "./protocol/grid.ts";
import type { Message, ServerMessage } from "./protocol/messages.ts";
import type { Scene } from "./scene/scene.ts";
import type { Title } from "./title/title.ts";

/** A player's stay: joins, starts a `Game` on each connection, and hands each message to whoever shows it. */
export class Session {
  readonly connection: Connection;
  /** The newest game. After its connection drops it stays, to be looked at until the next one. */
  game: Game | undefined;
  private readonly cache: ChunkCache;
  private name = "";
  private motd = "";
  private definitions: Message<"Definitions"> | undefined;

  constructor(
    private readonly memory: Memory,
    private readonly title: Title,
    private readonly hud: Hud,
    private readonly scene: Scene,
  ) {
    this.cache = new ChunkCache(memory.get("chunks"));
    this.connection = new Connection(socketAddress(location.href), {
      join: () => this.joinMessage(),
      receive: (messages) => this.receive(messages),
      interrupted: (reason) => this.interrupted(reason),
      ended: (reason) => this.ended(reason),
    });
    const saveCache = () => this.game && memory.set("chunks", this.cache.save());
    addEventListener("pagehide", saveCache);
    document.addEventListener("visibilitychange", saveCache);
  }

  /** The game, while inputs can reach the server. */
  get liveGame(): Game | undefined {
    return this.connection.isJoined ? this.game : undefined;
  }

  join(name: string): void {
    this.name = name;
    this.connection.open();
  }

  private joinMessage(): Message<"Join"> {
    const token = tokenFor(this.name, this.memory);
    return { type: "Join", name: this.name, token, cached: this.cache.recentHashes(), operator: null, password: null };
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
        if (message.motd && message.motd !== this.motd) hud.chat.add("", message.motd);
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
      case "Refused":
        hud.toast(message.text);
        break;
      case "Chat":
        hud.chat.add(message.name, message.text);
        hud.tags.say(message.entity, message.text, now);
        break;
    }
  }

  private begin(welcome: Message<"Welcome">, now: number): void {
    if (!this.definitions) throw new Error("Welcome came before Definitions");
    this.memory.set("name", welcome.name);
    const outlets = {
      send: this.connection.send.bind(this.connection),
      landChanged: (area: Area) => this.scene.world?.landChanged(area),
    };
    this.game = new Game(welcome, this.definitions, this.cache, outlets, now);
    this.scene.world?.landChanged();
    this.hud.showBanner("");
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
    if (this.game?.land.guessCount) this.hud.chat.add("", "Your last few edits may not have been saved.");
    this.game?.freeze(performance.now());
  }

  private ended(reason: string): void {
    this.game = undefined;
    this.hud.showBanner("");
    this.title.show(reason);
  }
}
