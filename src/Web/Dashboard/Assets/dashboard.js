// Keeps the parts of a page that are marked data-live up to date. Everything else works without script.
// Those parts hold links and no fields, so an update never touches what someone is typing.
"use strict";

const interval = 2000;
const indicator = document.getElementById("live");

function show(state, text) {
  if (indicator.dataset.state === state) return;
  indicator.dataset.state = state;
  indicator.textContent = text;
  // A page that cannot reach the service must not stay green.
  document.body.classList.toggle("stale", state === "off");
}

// Swaps a region's content. Whoever had the keyboard inside it finds it on the same link afterwards.
function update(region, fresh) {
  if (region.isEqualNode(fresh)) return;
  const focused = region.contains(document.activeElement) ? document.activeElement : null;
  const twins = () => [...region.querySelectorAll("a")].filter(link => link.href === focused.href);
  const place = focused && twins().indexOf(focused);
  region.replaceChildren(...fresh.childNodes);
  if (focused) (twins()[place] ?? twins()[0] ?? region).focus({ preventScroll: true });
}

function isSelected(region) {
  const selection = getSelection();
  return !selection.isCollapsed && selection.containsNode(region, true);
}

async function refresh() {
  const response = await fetch(indicator.dataset.source, { headers: { "Page-Version": indicator.dataset.version }, signal: AbortSignal.timeout(30000) });
  // The session has ended. Results must not stay on the screen.
  if (response.status === 401 || response.status === 403) return location.replace(indicator.dataset.source);
  if (!response.ok) throw new Error(response.statusText);
  if (response.status === 204) return show("on", "Live");

  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const regions = [...document.querySelectorAll("[data-live]")];
  if (regions.some(isSelected)) return show("held", "Paused while text is selected");
  regions.forEach(region => update(region, page.getElementById(region.id)));
  indicator.dataset.version = page.getElementById("live").dataset.version;
  const news = document.getElementById("news"), headline = document.querySelector(".banner h2")?.textContent ?? "";
  if (news.dataset.said !== headline) news.textContent = news.dataset.said = headline;
  show("on", "Live");
}

async function poll() {
  try {
    if (!document.hidden) await refresh();
  } catch {
    show("off", "Not connected: this page may be out of date");
  }
  setTimeout(poll, interval);
}

if (indicator) {
  document.getElementById("news").dataset.said = document.querySelector(".banner h2")?.textContent ?? "";
  show("on", "Live");
  setTimeout(poll, interval);
}

// A sign-in link carries its token after the #, which browsers never send to a server.
function signInFromLink() {
  const field = document.getElementById("token"), token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!field || !token) return;
  history.replaceState(null, "", location.pathname + location.search);
  field.value = token;
  field.form.submit();
}

signInFromLink();
addEventListener("hashchange", signInFromLink);

// The back button may restore a page from memory after its reader has signed out.
addEventListener("pageshow", event => { if (event.persisted) location.reload(); });
