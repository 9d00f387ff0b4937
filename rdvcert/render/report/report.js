// Steps through a counterexample. Each item of the list carries what is needed to draw it.
"use strict";

const PACE = 1100; // milliseconds a step, while playing

function drawRobot(element, events, me, other) {
  const span = (name, from, to) => {
    element.style.setProperty(`--${name}-from`, Math.min(from, to));
    element.style.setProperty(`--${name}-to`, Math.max(from, to));
  };
  for (const key of ["at", "target", "paint", "ink"]) {
    element.style.setProperty(`--${key}`, me[key]);
  }
  span("way", me.at, me.target);
  span("sight", me.at, other.at);
  element.classList.toggle("aiming", me.target !== me.at);
  // In a step that moves a robot too, the Look was made from another place.
  element.classList.toggle("looking", me.looks && !me.events.includes("E"));
  element.classList.toggle("leftward", other.at < me.at);
  element.classList.toggle("level", other.at === me.at);
  element.querySelector(".body span").textContent = me.note;
  for (const event of events.children) {
    event.classList.toggle("now", me.events.includes(event.dataset.event));
  }
}

// A stepper that is `alone` on its page keeps its step in the address, and takes all arrow keys.
function setUp(stepper, alone) {
  const one = (selector) => stepper.querySelector(selector);
  const all = (selector) => [...stepper.querySelectorAll(selector)];
  const [list, slider, began] = [".steps", "input", ".began"].map(one);
  const [back, next, play] = ["back", "next", "play"].map((a) => one(`[data-action=${a}]`));
  const [items, robots, events] = [".steps li", ".robot", ".events"].map(all);
  const frames = items.map((item) => JSON.parse(item.dataset.robots));
  const loop = Number(stepper.dataset.loop);
  const last = items.length - 1;
  let current = 0;
  let timer = null;

  function show(number) {
    items[current].removeAttribute("aria-current");
    current = Math.max(0, Math.min(last, number));
    const item = items[current];
    item.setAttribute("aria-current", "step");
    list.scrollTop = item.offsetTop - (list.clientHeight - item.offsetHeight) / 2;
    const frame = frames[current];
    frame.forEach((me, index) => drawRobot(robots[index], events[index], me, frame[1 - index]));
    began.hidden = current < loop;
    const ending = current === last ? `\n${stepper.dataset.ending}` : "";
    one(".telling").textContent = item.querySelector(".deed").textContent + ending;
    one(".counter").textContent = `Step ${current} of ${last}`;
    slider.value = current;
    // A disabled button would drop the focus.
    back.setAttribute("aria-disabled", current === 0);
    next.setAttribute("aria-disabled", current === last);
  }

  // Replacing the address keeps the step through a reload, and the back button leaves the page.
  function remember() {
    if (alone) history.replaceState(null, "", `#step-${current}`);
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
  }

  function go(number) {
    pause();
    show(number);
    remember();
  }

  function advance() {
    show(current === last ? 0 : current + 1);
    remember();
    if (current === last || !stepper.isConnected) pause();
  }

  function showAddressed() {
    const match = alone && /^#step-(\d+)$/.exec(location.hash);
    show(match ? Number(match[1]) : current);
  }

  back.addEventListener("click", () => go(current - 1));
  next.addEventListener("click", () => go(current + 1));
  play.addEventListener("click", () => {
    if (timer !== null) return pause();
    play.textContent = "Pause";
    timer = setInterval(advance, PACE);
    advance();
  });
  slider.addEventListener("input", () => go(Number(slider.value)));
  items.forEach((item, number) => item.addEventListener("click", () => go(number)));
  if (alone) window.addEventListener("hashchange", showAddressed);
  (alone ? document : stepper).addEventListener("keydown", (event) => {
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    const wide = event.target.closest(".scroll");
    if (modified || (wide && wide.scrollWidth > wide.clientWidth)) return;
    const moves = { ArrowLeft: current - 1, ArrowRight: current + 1 };
    if (stepper.contains(event.target)) Object.assign(moves, { Home: 0, End: last });
    if (event.key in moves) {
      event.preventDefault();
      go(moves[event.key]);
    }
  });

  const places = frames[loop].map((robot) => robot.at);
  began.style.setProperty("--from", Math.min(...places));
  began.style.setProperty("--to", Math.max(...places));
  // Drawing while hidden keeps the first frame from sliding in. The list scrolls only once shown.
  showAddressed();
  one(".player").hidden = false;
  stepper.classList.add("live");
  show(current);
}

document.querySelectorAll(".stepper").forEach((stepper) => setUp(stepper, true));
// A page that adds a stepper later says so with this event.
document.addEventListener("stepper-added", (event) => setUp(event.target, false));
