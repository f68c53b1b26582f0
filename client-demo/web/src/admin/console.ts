import { byId, make } from "../hud/dom.ts";
import type { Api } from "./api.ts";
import { onSubmit } from "./widgets.ts";

export function makeConsole(api: Api): void {
  const form = byId<HTMLFormElement>("lua-form");
  const source = byId<HTMLTextAreaElement>("lua-source");
  const run = byId<HTMLButtonElement>("lua-run");
  const output = byId("lua-output");

  source.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run.click();
  });
  onSubmit(form, async () => {
    run.disabled = true;
    output.replaceChildren(make("p", "faint", "Running…"));
    try {
      output.replaceChildren(...linesOf(await api.lua(source.value)));
    } catch (failure) {
      output.replaceChildren(make("p", "error", (failure as Error).message));
    }
    run.disabled = false;
  });
}

function linesOf(answer: string): HTMLElement[] {
  const { result, error, printed, operation } = JSON.parse(answer, keepingDigits);
  return [
    printed && make("p", "faint", printed),
    error ? make("p", "error", error) : make("p", "", JSON.stringify(result, null, 2)),
    operation && make("p", "faint", `Saved as operation ${operation}.`),
  ].filter(Boolean);
}

/** Lua's integers have 64 bits, and JavaScript's numbers would round them. */
function keepingDigits(_key: string, value: unknown, context?: { source?: string }): unknown {
  const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
  const isRounded = Number.isInteger(value) && !Number.isSafeInteger(value);
  return isRounded && rawJSON && context?.source ? rawJSON(context.source) : value;
}
