import { byId } from "../hud/dom.ts";
import { Api, Failure, type World } from "./api.ts";
import { onSubmit } from "./widgets.ts";

/** Several servers can share an origin, each under a path of its own. */
const TOKEN_KEY = `evertile-admin:${location.pathname}`;
const WRONG_TOKEN = "That is not this server's admin token.";

/** Resolves once the server has taken a token: the one that this tab remembers, or one that is typed. */
export function logIn(): Promise<{ api: Api; world: World }> {
  const form = byId("login");
  const field = byId<HTMLInputElement>("token");

  return new Promise((resolve) => {
    function ask(complaint: string): void {
      byId("login-error").textContent = complaint;
      form.hidden = false;
      field.focus();
      field.select();
    }

    async function offer(token: string): Promise<void> {
      // A header cannot carry anything else, so fetch would fail as if the server were down.
      if (!/^[ -~]+$/.test(token)) return ask(WRONG_TOKEN);
      try {
        const api = new Api(token);
        const world = await api.ask("GET world");
        sessionStorage.setItem(TOKEN_KEY, token);
        api.onRefused = () => location.reload();
        form.remove();
        resolve({ api, world });
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        if (error.status === 401) sessionStorage.removeItem(TOKEN_KEY);
        ask(error.status === 401 ? WRONG_TOKEN : error.message);
      }
    }

    onSubmit(form, () => offer(field.value.trim()));
    const remembered = sessionStorage.getItem(TOKEN_KEY);
    if (remembered) void offer(remembered);
    else ask("");
  });
}

export function logOut(): void {
  sessionStorage.removeItem(TOKEN_KEY);
  location.reload();
}
