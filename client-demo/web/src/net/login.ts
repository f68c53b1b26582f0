import type { Message, Password } from "../protocol/messages.ts";
import { type Memory, tokenFor, tokenKey } from "./memory.ts";

/** How one player gets in: by a password once, if at all, and from then on by the token that the browser keeps. */
export class Login {
  /** A password is sent once and then dropped, so until `Welcome` there is nothing to try again with. */
  private awaitsToken: boolean;
  private token = "";

  constructor(
    private readonly memory: Memory,
    private readonly name: string,
    private password: Password | null,
  ) {
    this.awaitsToken = password !== null;
  }

  get canRepeat(): boolean {
    return !this.awaitsToken;
  }

  /** The fields of the next `Join`. A guest's token goes along with a new password, to prove whose name it is. */
  present(): Pick<Message<"Join">, "name" | "token" | "password"> {
    const { memory, name, password } = this;
    this.password = null;
    return { name, password, token: password ? memory.get(tokenKey(name)) : tokenFor(name, memory) };
  }

  welcomed({ name, token }: Message<"Welcome">): void {
    this.awaitsToken = false;
    this.token = token;
    this.memory.set("name", name);
    this.memory.set(tokenKey(this.name), token);
  }

  /** Another tab may have logged in meanwhile, and its token stays. */
  forgetToken(): void {
    if (this.memory.get(tokenKey(this.name)) === this.token) this.memory.set(tokenKey(this.name), "");
  }
}
