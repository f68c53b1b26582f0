const SHORTEST_PASSWORD = 8;
const LONGEST_PASSWORD = 128;

export function fieldOf(form: HTMLFormElement, name: string): HTMLInputElement {
  return form.querySelector(`input[name="${name}"]`) as HTMLInputElement;
}

/** The page itself never submits a form. Passwords are checked first, and the browser says what is wrong with them. */
export function onSubmit(form: HTMLFormElement, action: () => void): void {
  form.addEventListener("input", () => {
    for (const field of passwordsIn(form)) field.setCustomValidity("");
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    for (const field of passwordsIn(form)) field.setCustomValidity(field.disabled ? "" : faultOf(field, form));
    if (form.reportValidity()) action();
  });
}

export function wipePasswords(within: HTMLElement): void {
  for (const field of passwordsIn(within)) {
    field.value = "";
    field.setCustomValidity("");
  }
}

/** Puts the keyboard in the first empty field, or else the first. */
export function focusOn(form: HTMLElement): void {
  const fields = [...form.querySelectorAll<HTMLInputElement>("input:enabled:not([hidden])")];
  (fields.find(({ value }) => value === "") ?? fields[0])?.focus();
}

function passwordsIn(within: HTMLElement): NodeListOf<HTMLInputElement> {
  return within.querySelectorAll('input[type="password"]');
}

// Not by `maxlength`, which would silently cut a pasted password short, and counts an emoji as two.
function faultOf({ name, value }: HTMLInputElement, form: HTMLFormElement): string {
  if (name === "repeated") return value === fieldOf(form, "next").value ? "" : "The two passwords differ.";
  const { length } = [...value];
  const fits = length <= LONGEST_PASSWORD && (name !== "next" || length >= SHORTEST_PASSWORD);
  return fits ? "" : `A password has ${SHORTEST_PASSWORD} to ${LONGEST_PASSWORD} characters.`;
}
