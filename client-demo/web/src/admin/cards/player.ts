import { make } from "../../hud/dom.ts";
import type { Account, Terms } from "../api.ts";
import { box, button, choice, labelled } from "../widgets.ts";
import { moment, place } from "../words.ts";
import { type Card, question } from "./card.ts";
import { askWhatToRollBack } from "./rollback.ts";

const LENGTHS = { "1 hour": "1h", "10 minutes": "10m", "1 day": "1d", "1 week": "1w", "4 weeks": "4w", "For good": "" };

export function showPlayer(card: Card, player: string, follow?: "and follow"): void {
  card.show(player, { player });
  void card.await(card.api.ask("GET account", { player }), (account) => {
    card.show(account.name, { player: account.name }, facts(account), actions(card, account));
    if (follow && account.online) card.map.goTo(account.online, account.name);
  });
}

function facts({ role, online, ban, mute }: Account): HTMLElement {
  const rows = Object.entries({
    Role: role,
    Place: online ? place(online) : "offline",
    Address: online?.address,
    Banned: ban && inWords(ban),
    Muted: mute && inWords(mute),
  });
  return box("dl", "", ...rows.flatMap(([name, fact]) => (fact ? [make("dt", "", name), make("dd", "", fact)] : [])));
}

function inWords({ until, reason, by }: Terms): string {
  return `${until ? `until ${moment(until)}` : "for good"}, by ${by}${reason ? `: ${reason}` : ""}`;
}

function actions(card: Card, { name: player, online, ban, mute }: Account): HTMLElement {
  const lift = (route: "DELETE ban" | "DELETE mute") => () => report(card, player, card.api.ask(route, { player }));
  const whileOnline = [
    button("Show on map", () => showPlayer(card, player, "and follow")),
    button("Kick…", () => askWhy(card, player, "Kick", "POST kick")),
  ];
  return box(
    "div",
    "buttons",
    ...(online ? whileOnline : []),
    mute ? button("Unmute", lift("DELETE mute")) : button("Mute…", () => askWhy(card, player, "Mute", "PUT mute")),
    ban ? button("Unban", lift("DELETE ban")) : button("Ban…", () => askWhy(card, player, "Ban", "PUT ban")),
    button("Roll back…", () => askWhatToRollBack(card, player, () => showPlayer(card, player))),
  );
}

function askWhy(card: Card, player: string, verb: string, route: "POST kick" | "PUT ban" | "PUT mute"): void {
  const reason = Object.assign(make("input", ""), { maxLength: 256, placeholder: "They will see it. Optional." });
  const length = route === "POST kick" ? undefined : choice(LENGTHS);
  const fields = () => ({ player, reason: reason.value.trim(), length: length?.value || undefined });
  const form = question({
    fields: [...(length ? [labelled("Length", length)] : []), labelled("Reason", reason)],
    verb,
    look: "danger",
    submit: () => report(card, player, card.api.ask(route, fields())),
    back: () => showPlayer(card, player),
  });
  card.show(`${verb} ${player}`, { player }, form);
  reason.focus({ preventScroll: true });
}

function report(card: Card, player: string, request: Promise<{ message: string }>): void {
  const back = button("Back", () => showPlayer(card, player));
  void card.await(request, ({ message }) =>
    card.show(player, { player }, make("p", "done", message), box("div", "buttons", back)),
  );
}
