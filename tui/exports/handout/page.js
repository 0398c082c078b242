// Every word and figure comes ready-made, as HTML, from the page's own data.
"use strict";

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function enliven(controls) {
  const sliders = await unpacked(controls.dataset.sliders);
  const section = controls.closest("section");
  const [input, output, title, status, back, figure, command] = [
    "input", "output", ".title", ".status", ".back", "figure", ".command",
  ].map((selector) => section.querySelector(selector));
  const choices = [...controls.querySelectorAll(".choices button")];
  const own = [figure.innerHTML, command.innerHTML];
  let slider;

  function show(stop) {
    const away = stop !== slider.own;
    const [reading, ...moved] = slider.stops[stop];
    input.value = stop;
    output.innerHTML = reading;
    input.setAttribute("aria-valuetext", output.textContent);
    [figure.innerHTML, command.innerHTML] = away ? moved : own;
    status.innerHTML = away ? slider.away : slider.here;
    section.classList.toggle("away", away);
  }

  function choose(place) {
    slider = sliders[place];
    choices.forEach((choice, other) => choice.setAttribute("aria-pressed", other === place));
    title.innerHTML = slider.title;
    input.max = slider.stops.length - 1;
    controls.style.setProperty("--own", slider.own / input.max);
    show(slider.own);
  }

  choices.forEach((choice, place) => choice.addEventListener("click", () => choose(place)));
  input.addEventListener("input", () => show(input.valueAsNumber));
  back.addEventListener("click", () => {
    show(slider.own);
    input.focus({ preventScroll: true });
  });
  // Paper has no slider to say that a figure is not the text's.
  addEventListener("beforeprint", () => show(slider.own));
  choose(0);
  controls.hidden = false;
}

Promise.all([...document.querySelectorAll(".controls")].map(enliven)).then(() =>
  document.getElementById("still")?.remove(),
);
