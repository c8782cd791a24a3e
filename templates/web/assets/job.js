// Sends the form, follows the job, and shows what comes of it. The page is never reloaded.

import { clearErrors, contents, form, showError, signature } from "./form.js";

const part = (id) => document.getElementById(id);
const STOPPED = "euler-tables does not answer. Start it again, and what you typed will still be here.";
const TYPING_PAUSE_MS = 350;
// Cancelling costs the server a new worker, so a job this young is left to end by itself.
const YOUNG_MS = 1500;

/** The jobs under way: one to show, and one to download. */
const running = {};
/** The job that made each part: the result, and the command with its notices. */
const madeBy = {};
const isLive = "live" in form.dataset;
let isEdited = false;

async function ask(url, options = {}) {
  try {
    const response = await fetch(url, { ...options, headers: { Accept: "application/json" } });
    return await response.json();
  } catch {
    const lost = options.body && [...options.body.values()].some((each) => each.size);
    const advice = lost ? " Or the file has changed since you chose it: choose it again." : "";
    return { state: "failed", message: STOPPED + advice };
  }
}

function showWork() {
  const job = running.download ?? running.view;
  part("working").hidden = !job;
  part("result").setAttribute("aria-busy", Boolean(running.view));
  if (!job) return;
  const { task, done, total } = job.news;
  const bar = part("working").querySelector("progress");
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
  if (part("status").textContent !== `${task ?? "Working"}…`) say(`${task ?? "Working"}…`);
}

function say(words) {
  part("status").textContent = words;
}

async function cancel(kind, isReplaced = false) {
  const job = running[kind];
  if (!job) return;
  delete running[kind];
  const { url } = await job.started;
  const wait = isReplaced ? job.since + YOUNG_MS - Date.now() : 0;
  if (url) setTimeout(() => ask(url, { method: "DELETE" }), wait);
}

const isCurrent = ({ kind, sent }) => sent === signature(kind);

/** A line may break between its words, but not after the hyphens of a flag. */
function showCommand(command) {
  part("command").replaceChildren(...command.split(/( --?[a-z][a-z-]*)/).flatMap((text, index) =>
    (index % 2 ? [" ", Object.assign(document.createElement("span"), { textContent: text.trim() })] : text)));
}

function showResult(news, job, isAsked) {
  madeBy.same = job;
  part("notices").replaceChildren(...news.notices.map((notice) =>
    Object.assign(document.createElement("li"), { textContent: notice })));
  part("notices").hidden = !news.notices.length;
  showCommand(news.command);
  part("same").hidden = false;
  if (news.html === null) {
    Object.assign(document.createElement("a"), { href: `${job.url}/file`, download: "" }).click();
    const caution = isCurrent(job) ? "" : " It does not have the changes made since you asked for it.";
    say(`The file is among your downloads.${caution}`);
    return;
  }
  part("result").innerHTML = news.html; // from our own templates, which escape what a user wrote
  madeBy.result = job;
  say(part("result").querySelector(".summary")?.textContent ?? "Done.");
  if (isAsked) part("outcome-heading").focus();
  form.dispatchEvent(new Event("shown"));
}

/** `isAsked` is for a button that was pressed: only then does the focus move. */
export async function run(wanted = "view", isAsked = false, more = {}) {
  const kind = wanted === "view" ? "view" : "download";
  cancel(kind, true);
  const body = contents(wanted);
  for (const [name, value] of Object.entries(more)) body.set(name, value);
  const started = ask(form.action, { method: "POST", body });
  const job = (running[kind] = { kind, started, sent: signature(kind), since: Date.now(), news: {} });
  showWork();
  let news = await started;
  job.url = news.url;
  while (running[kind] === job && job.url && !["done", "failed"].includes(news.state)) {
    news = job.news = await ask(job.url);
    if (Date.now() - job.since > YOUNG_MS) markStale();
    showWork();
  }
  if (running[kind] !== job) return;
  delete running[kind];
  // If the form has changed meanwhile, its errors are another job's, and the focus is in use.
  if (isCurrent(job)) clearErrors();
  if (news.state === "done") {
    showResult(news, job, isAsked && isCurrent(job));
  } else if (!isCurrent(job)) {
    say(`Not done, as the form then stood. ${news.message}`);
  } else {
    const control = showError(news.message, news.fields);
    say(isAsked ? "Not done: see the message in the form." : news.message);
    if (isAsked) control.focus();
  }
  markStale();
  showWork();
}

function markStale() {
  for (const [id, job] of Object.entries(madeBy)) part(id).classList.toggle("stale", !isCurrent(job));
}

/** For a job whose answer has itself changed the form, to agree with its result. */
export function acceptForm() {
  madeBy.result.sent = signature("view");
  markStale();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  run(event.submitter?.value ?? "view", true);
});

part("cancel").addEventListener("click", () => {
  markStale();
  cancel(running.download ? "download" : "view");
  say("Cancelled.");
  showWork();
  part("outcome-heading").focus();
});

let pause;
form.addEventListener("input", (event) => {
  isEdited = true;
  if (!isLive) return markStale();
  clearTimeout(pause);
  if (event.target.type !== "file") pause = setTimeout(run, TYPING_PAUSE_MS);
});
if (isLive) run();

addEventListener("beforeunload", (event) => {
  if (isEdited) event.preventDefault();
});
addEventListener("pagehide", () => {
  for (const { url } of Object.values(running)) {
    if (url) fetch(url, { method: "DELETE", keepalive: true });
  }
});
