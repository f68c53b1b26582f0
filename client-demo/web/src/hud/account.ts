import type { ClientMessage, Message } from "../protocol/messages.ts";
import type { AccountCommand } from "./commands.ts";
import { byId, onPress, setText } from "./dom.ts";
import { fieldOf, focusOn, onSubmit, wipePasswords } from "./forms.ts";

type View = "enrol" | "account-menu" | "change-password" | "delete-account";
type Request = Message<"SetPassword" | "LogOut" | "DeleteAccount">;

const ROLES: Readonly<Record<string, string>> = {
  guest: "Guest",
  player: "Registered player",
  moderator: "Moderator",
  admin: "Admin",
};

export interface AccountOutlets {
  /** Returns false if the message cannot be sent now. */
  send(message: ClientMessage): boolean;
  /** Leaves the game for the log-in form. */
  switchAccount(): void;
}

/** The panel in which a player registers, changes their password, logs out or deletes the account. */
export class AccountPanel {
  /** The kind of request that the server has yet to answer. */
  awaited: Request["type"] | undefined;
  private readonly dialog = byId<HTMLDialogElement>("account");
  private registered = false;

  constructor(private readonly outlets: AccountOutlets) {
    onPress(byId("account-button"), () => this.open());
    this.dialog.addEventListener("close", () => wipePasswords(this.dialog));
    byId("account-close").addEventListener("click", () => this.close());
    byId("switch-account").addEventListener("click", () => outlets.switchAccount());
    for (const link of this.dialog.querySelectorAll<HTMLElement>("[data-view]")) {
      link.addEventListener("click", () => this.show((link.dataset.view || this.home) as View));
    }
    this.listenForRequests();
  }

  get isOpen(): boolean {
    return this.dialog.open;
  }

  get isRegistered(): boolean {
    return this.registered;
  }

  open(command?: AccountCommand): void {
    if (!this.isOpen) this.dialog.showModal();
    if (command === "delete") this.show("delete-account");
    else this.show(command === "password" && this.registered ? "change-password" : this.home);
  }

  close(): void {
    this.dialog.close();
  }

  setName(name: string): void {
    setText(byId("account-name"), name);
    // Hidden fields, by which a password manager knows whose password it is.
    for (const form of this.dialog.querySelectorAll("form")) fieldOf(form, "username").value = name;
  }

  setStanding({ role, registered }: Message<"Standing">): void {
    const changed = registered !== this.registered;
    this.registered = registered;
    setText(byId("account-role"), ROLES[role] ?? role);
    byId("account-button").classList.toggle("guest", !registered);
    byId("delete-password").hidden = fieldOf(byId("delete-account"), "current").disabled = !registered;
    // The Outcome of registering may have come first, and its words must stay.
    if (changed) this.showView(this.home);
  }

  answer({ done, text }: Message<"Outcome">): void {
    this.registered ||= done && this.awaited === "SetPassword";
    this.setAwaited(undefined);
    if (done) this.showView(this.home);
    else this.askAgain();
    this.tell(text, done);
  }

  /** The connection is gone, and any answer with it. */
  giveUp(): void {
    if (this.awaited) this.tell("The connection dropped before the server answered.", false);
    this.setAwaited(undefined);
  }

  private get home(): View {
    return this.registered ? "account-menu" : "enrol";
  }

  private listenForRequests(): void {
    const submits = (view: View, request: (read: (field: string) => string) => Request) => {
      const form = byId<HTMLFormElement>(view);
      onSubmit(form, () => this.request(request((field) => fieldOf(form, field).value)));
    };
    submits("enrol", (read) => ({ type: "SetPassword", current: "", next: read("next") }));
    submits("change-password", (read) => ({ type: "SetPassword", current: read("current"), next: read("next") }));
    submits("delete-account", (read) => ({ type: "DeleteAccount", password: read("current") }));
    byId("log-out").addEventListener("click", () => this.request({ type: "LogOut", everywhere: false }));
    byId("log-out-everywhere").addEventListener("click", () => this.request({ type: "LogOut", everywhere: true }));
  }

  private request(message: Request): void {
    if (this.awaited) return;
    const sent = this.outlets.send(message);
    this.setAwaited(sent ? message.type : undefined);
    this.tell(sent ? "" : "The server cannot be reached. Try again when the game is back.", false);
  }

  private setAwaited(type: Request["type"] | undefined): void {
    this.awaited = type;
    this.dialog.ariaBusy = `${type !== undefined}`;
  }

  private show(view: View): void {
    this.tell("", true);
    this.showView(view);
  }

  private showView(view: View): void {
    for (const element of this.dialog.querySelectorAll<HTMLElement>(".view")) element.hidden = element.id !== view;
    // Focus starts on nothing that a stray Enter could set off.
    byId("account-close").focus();
    this.askAgain();
  }

  private askAgain(): void {
    wipePasswords(this.dialog);
    const view = this.dialog.querySelector<HTMLElement>(".view:not([hidden])");
    if (view) focusOn(view);
  }

  private tell(text: string, isGood: boolean): void {
    setText(byId("outcome"), text);
    byId("outcome").classList.toggle("good", isGood);
  }
}
