// Every page works without this. It keeps them current, counts down, and switches the theme.
"use strict";

const root = document.documentElement;
root.dataset.theme = localStorage.getItem("theme") ?? "";

const byId = (id, page = document) => page.getElementById(id);

function offerThemes() {
  byId("theme").hidden = false;
  byId("theme").addEventListener("click", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    root.dataset.theme = (root.dataset.theme || system) === "dark" ? "light" : "dark";
    localStorage.setItem("theme", root.dataset.theme);
  });
}

// The lock goes by the server's clock, so this machine's is used only to measure time passing.
let skew = 0;
const serverNow = () => Date.now() + skew;
const setClock = () => (skew = Date.parse(byId("clock").dataset.now) - Date.now());

function countDown() {
  const two = (n) => String(Math.floor(n)).padStart(2, "0");
  for (const element of document.querySelectorAll("[data-until]")) {
    const left = (Date.parse(element.dataset.until) - serverNow()) / 1000;
    const hours = Math.floor(left / 3600);
    const clock = hours ? `${hours} h ${two((left / 60) % 60)} min` : `${Math.floor(left / 60)} min ${two(left % 60)} s`;
    element.textContent = left < 0 ? " (passed)" : left < 86400 ? ` (in ${clock})` : "";
    element.classList.toggle("soon", left < 600);
  }
}

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

// A link that is replaced between press and release gets no click. A release may never be seen.
let pressedUntil = 0;
document.addEventListener("pointerdown", () => (pressedUntil = performance.now() + 3000));
document.addEventListener("pointerup", () => (pressedUntil = performance.now() + 100));

let refreshing = false;
let isStale = false;

async function refresh() {
  isStale = true;
  if (refreshing) return;
  refreshing = true;
  while (isStale) {
    isStale = false;
    // A page that answers a form has no GET of its own to repeat, and needs only the clock.
    const source = byId("live") ? location.href : `${root.dataset.root}/facilities`;
    try {
      const options = { headers: { "X-Refresh": "1" }, signal: AbortSignal.timeout(10000) };
      const response = await fetch(source, options);
      if (response.redirected) return location.reload(); // The session has ended.
      if (response.status >= 500) throw new Error(response.statusText);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      while (performance.now() < pressedUntil) await pause(50);
      swapIn(page);
      byId("offline").hidden = true;
    } catch {
      byId("offline").hidden = false;
    }
    await pause(300);
  }
  refreshing = false;
}

// A keyboard user keeps their place, by what it leads to and not by its position.
const identity = (element) =>
  element.id || (element.getAttribute("href") ?? `${element.form?.action} ${element.name} ${element.value} ${element.textContent}`);
const controls = () => [...(byId("live")?.querySelectorAll("a, button, input, select, details[id]") ?? [])];

function swapIn(page) {
  const active = document.activeElement;
  // Replacing a field would close its list, or lose what is being typed.
  const isTyping = active.matches("#live select, #live input:not([type=checkbox])");
  const focused = active.closest("#live") && identity(active);
  const before = new Map(controls().map((element) => [identity(element), element]));
  for (const id of isTyping ? ["declared", "clock"] : ["declared", "clock", "live"]) {
    if (byId(id) && byId(id, page)) byId(id).replaceWith(byId(id, page));
  }
  for (const element of isTyping ? [] : controls()) {
    const old = before.get(identity(element));
    if (!old) continue;
    if (element.matches("details")) element.open = old.open;
    else if (element.type === "checkbox") element.checked = old.checked;
    else if (element.matches("select, input:not([type=hidden])")) element.value = old.value;
  }
  if (focused && !isTyping) controls().find((element) => identity(element) === focused)?.focus({ preventScroll: true });
  offerTicks();
  setClock();
  countDown();
}

function offerTicks() {
  for (const button of document.querySelectorAll(".tick-all")) button.hidden = false;
}

document.addEventListener("click", (event) => {
  if (event.target.matches(".tick-all")) {
    const boxes = [...event.target.form.querySelectorAll("[type=checkbox]")];
    const ticked = !boxes.every((box) => box.checked);
    for (const box of boxes) box.checked = ticked;
  }
  // A facility opens where it is, without the jump of a new page.
  const link = event.target.closest(".unfold");
  if (link && !event.ctrlKey && !event.metaKey && "ticking" in byId("clock").dataset) {
    event.preventDefault();
    history.replaceState(null, "", link.href.split("#")[0]);
    refresh();
  }
});

// Just after each minute turns, which is also when intervals lock.
function refreshEachMinute() {
  const next = () => {
    refresh();
    refreshEachMinute();
  };
  setTimeout(next, 60500 - (serverNow() % 60000));
}

// Only while visible: a browser allows a site few connections, and tabs would use them up.
function followAdvisories() {
  let events;
  const follow = () => {
    events?.close();
    if (document.hidden) return;
    events = new EventSource(`${root.dataset.root}/api/events`);
    events.onopen = events.onmessage = refresh;
    events.addEventListener("reset", refresh);
    events.onerror = () => {
      refresh();
      if (events.readyState === EventSource.CLOSED) setTimeout(follow, 5000);
    };
  };
  document.addEventListener("visibilitychange", follow);
  follow();
}

document.addEventListener("submit", (event) => {
  const button = event.submitter;
  if (button?.classList.contains("careful") && !confirm(`${button.textContent} it? This cannot be undone.`)) {
    event.preventDefault();
  }
});

document.addEventListener("DOMContentLoaded", () => {
  offerThemes();
  offerTicks();
  if (!("ticking" in byId("clock").dataset)) return;
  setClock();
  countDown();
  setInterval(countDown, 1000);
  refreshEachMinute();
  if (byId("live")) followAdvisories();
});
