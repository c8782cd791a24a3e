// The form itself: fields that come and go, files that are dropped, and errors beside their fields.

export const form = document.getElementById("job");

function showChosenFields() {
  for (const part of document.querySelectorAll("[data-when]")) {
    const [name, values] = part.dataset.when.split("=");
    part.hidden = !values.split(" ").includes(form.elements[name].value);
  }
}

/** What is hidden is not sent, and neither is text for which a file stands. */
export function contents(wanted) {
  const data = new FormData(form);
  for (const control of form.querySelectorAll("[data-when][hidden] [name]")) {
    const isShownElsewhere = [...form.querySelectorAll(`[name="${control.name}"]`)].some(
      (other) => !other.closest("[data-when][hidden]"));
    if (!isShownElsewhere) data.delete(control.name);
  }
  data.set("wanted", wanted);
  return data;
}

/** The same for two states of the form that would be sent alike, for that kind of job. */
export function signature(kind) {
  const data = contents("");
  if (kind === "view") {
    for (const { name } of form.querySelectorAll("[data-for-downloads] [name]")) data.delete(name);
  }
  const described = (value) => (value instanceof File
    ? value.name && [value.name, value.size, value.lastModified] : value);
  return JSON.stringify([...data].map(([name, value]) => [name, described(value)]));
}

export function clearErrors() {
  for (const error of form.querySelectorAll(".error")) error.textContent = "";
  for (const control of form.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
}

/** Beside the first of those fields that is on the page. With no `names`, it is no field's
    fault. Returns what to give the focus. */
export function showError(message, names) {
  const field = (names ? [...names, ...form.dataset.usualFault.split(" ")] : [])
    .map((name) => form.querySelector(`[data-field="${name}"]`))
    .find((each) => each && !each.closest("[data-when][hidden]"));
  (field?.querySelector(".error") ?? document.getElementById("job-error")).textContent = message;
  field?.closest("details")?.setAttribute("open", "");
  const control = field?.querySelector(":is(input, select, textarea):enabled");
  control?.setAttribute("aria-invalid", "true");
  return control ?? form.querySelector(".chief");
}

/** The text is kept while a file stands for it. */
export function showUpload(field) {
  const input = field.querySelector("[type=file]");
  const limit = Number(input.dataset.mostBytes);
  if (input.files[0]?.size > limit) {
    showError(`${input.files[0].name} is too large: a file may have ${limit / 1e6} MB.`, [input.name]);
    input.value = "";
    showUpload(field);
    return false;
  }
  const file = input.files[0];
  field.querySelector("textarea").disabled = Boolean(file);
  field.querySelector(".upload-name").textContent = file ? `${file.name} is used.` : "or drop one here";
  field.querySelector("[data-forget-upload]").hidden = !file;
  return true;
}

/** The one that a file is dropped on; or else the first that is shown. */
const fileField = (target) => target.closest?.(".field.file")
  ?? [...form.querySelectorAll(".field.file")].find((each) => each.offsetParent);

for (const input of form.querySelectorAll("[type=file]")) {
  const field = input.closest(".field");
  input.addEventListener("change", () => {
    if (showUpload(field) && input.files[0]) form.requestSubmit(form.querySelector(".chief"));
  });
  field.querySelector("[data-forget-upload]").addEventListener("click", () => {
    input.value = "";
    showUpload(field);
    field.querySelector("textarea").focus();
    form.dispatchEvent(new Event("input"));
  });
}

// Anywhere on the page, since a browser would else leave it to show the file.
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    const [field, { files }] = [fileField(event.target), event.dataTransfer];
    for (const each of form.querySelectorAll(".field.file")) {
      each.classList.toggle("dropping", each === field && kind === "dragover");
    }
    if (kind !== "drop" || !files.length) return;
    const input = field?.querySelector("[type=file]");
    if (!input) {
      const error = document.getElementById("job-error");
      error.textContent = `${files[0].name} was not used: make a choice above that takes a file, and drop it again.`;
      error.scrollIntoView({ block: "nearest" });
    } else if (files.length > 1) {
      showError("Drop one file at a time.", [input.name]);
    } else {
      input.files = files;
      for (const name of ["input", "change"]) input.dispatchEvent(new Event(name, { bubbles: true }));
    }
  });
}

form.addEventListener("input", showChosenFields);
showChosenFields();
