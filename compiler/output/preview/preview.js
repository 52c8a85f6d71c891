"use strict";

const bytesOf = (base64) => Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));

function changesIn(template) {
  return [...template.content.children].map((item) => ({
    label: item.textContent,
    ms: Number(item.dataset.ms),
    pixels: item.dataset.pixels,
  }));
}

// A change is runs of position, length and colour; the two numbers have seven bits to a byte.
function applyChange(image, change) {
  const bytes = bytesOf(change.pixels);
  let at = 0;
  const number = () => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      value |= (bytes[at] & 127) << shift;
      if (bytes[at++] < 128) return value;
    }
  };
  while (at < bytes.length) {
    const first = number();
    const end = first + number();
    for (let pixel = first; pixel < end; pixel++) image.data.set(bytes.subarray(at, at + 3), 4 * pixel);
    at += 3;
  }
}

function enliven(figure) {
  const picture = figure.querySelector("img");
  const { naturalWidth: width, naturalHeight: height } = picture;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d");
  const add = (tag, properties) =>
    figure.insertBefore(Object.assign(document.createElement(tag), properties), figure.querySelector(".controls"));

  context.fillStyle = picture.parentElement.dataset.paper;
  context.fillRect(0, 0, width, height);
  const blank = context.getImageData(0, 0, width, height);
  context.drawImage(picture, 0, 0);
  const live = context.getImageData(0, 0, width, height);
  const example = live.data.slice();
  picture.replaceWith(canvas);

  const steps = changesIn(figure.querySelector(".steps"));
  const slider = add("input", { type: "range", min: 0, max: steps.length, value: steps.length });
  slider.setAttribute("aria-label", "commands drawn");
  const caption = add("output", {});
  const draw = () => {
    const count = Number(slider.value);
    let image = live;
    if (count < steps.length) {
      image = new ImageData(blank.data.slice(), width, height);
      steps.slice(0, count).forEach((step) => applyChange(image, step));
    }
    context.putImageData(image, 0, 0);
    caption.textContent = `${count}/${steps.length}  ${count > 0 ? steps[count - 1].label : ""}`;
  };
  slider.addEventListener("input", draw);
  draw();

  // What play.js shows takes the place of the recorded movies.
  let isPlayed = false;
  figure.addEventListener("played", (event) => {
    isPlayed = true;
    live.data.set(example);
    applyChange(live, event.detail);
    slider.value = steps.length;
    draw();
  });

  for (const template of figure.querySelectorAll(".movie")) {
    const changes = changesIn(template);
    let index = changes.length - 1;
    const advance = () => {
      if (isPlayed) return;
      index = (index + 1) % changes.length;
      applyChange(live, changes[index]);
      if (Number(slider.value) === steps.length) draw();
    };
    if (changes[0].ms > 0) {
      const play = () => setTimeout(() => { advance(); play(); }, changes[index].ms);
      play();
    } else {
      const title = () => `${template.dataset.name}: ${changes[index].label}`;
      const button = add("button", { className: "step", textContent: title() });
      button.addEventListener("click", () => { advance(); button.textContent = title(); });
    }
  }
}

// Under "panelc preview --watch". A script tag can load a file where fetch() may not.
let shownVersion = null;
window.panelcStatus = (version, errors, address) => {
  if (shownVersion !== null && version !== shownVersion) location.reload();
  shownVersion = version;
  window.dispatchEvent(new CustomEvent("playable", { detail: atob(address) }));
  const box = document.getElementById("errors");
  box.textContent = new TextDecoder().decode(bytesOf(errors));
  box.hidden = errors === "";
};

function follow() {
  const script = Object.assign(document.createElement("script"), { src: `status.js?${Date.now()}` });
  script.onload = script.onerror = () => { script.remove(); setTimeout(follow, 200); };
  document.head.append(script);
}

window.addEventListener("load", () => {
  document.querySelectorAll(".screen").forEach(enliven);
  if ("follows" in document.body.dataset) follow();
});
