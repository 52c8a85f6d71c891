// Under "panelc preview --watch", each screen's form makes the calls that firmware would. panelc runs them
// through the runtime and the simulator, and answers with the pixels. play.h describes both messages.

/** @typedef {{name: string, number: number, text: string}} Call */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Input */

/** Where panelc listens. It changes when panelc is started again. */
let playAddress = "";

/** One line of a form: a function of the generated C, with its argument. */
class PlayedControl {
  /** @param {HTMLLabelElement} label */
  constructor(label) {
    const { name, decimals, history, gesture, area } = label.dataset;
    this.name = name || "";
    this.scale = 10 ** Number(decimals);
    this.history = Number(history);
    this.gesture = gesture || "";
    /** Left, top, width and height, as shares of the panel. */
    this.area = (area || "").split(" ").map(Number);
    /** @type {Input[]} */
    this.numbers = [...label.querySelectorAll("[type=number], [type=range], select")].map(asInput);
    /** @type {Input[]} */
    this.texts = [...label.querySelectorAll("[type=text], textarea")].map(asInput);
    /** @type {HTMLInputElement | null} */
    this.slider = label.querySelector("[type=range]");
    /** @type {HTMLInputElement | null} For a function that takes no value. */
    this.button = label.querySelector("[type=button]");
  }

  /**
   * @param {Input} changed
   * @returns {Call}
   */
  read(changed) {
    const number = this.numbers.includes(changed) ? changed : this.numbers[0];
    return {
      name: this.name,
      number: number ? Math.round(Number(number.value) * this.scale) : 0,
      text: this.texts.length > 0 ? this.texts[0].value : "",
    };
  }

  /**
   * @param {Call} call
   * @param {Input} [typedIn] It is left as it is being typed.
   */
  show(call, typedIn) {
    for (const input of this.numbers) if (input !== typedIn) input.value = String(call.number / this.scale);
    for (const input of this.texts) if (input !== typedIn) input.value = call.text;
  }

  /**
   * @param {number[]} point As shares of the panel.
   * @returns {number[]} As shares of the widget.
   */
  within([x, y]) {
    const [left, top, width, height] = this.area;
    return [(x - left) / width, (y - top) / height];
  }

  /**
   * @param {number[]} point
   * @param {boolean} isDown
   * @returns {Call}
   */
  touch(point, isDown) {
    if (!this.slider) return { name: this.name, number: isDown ? 1 : 0, text: "" };
    const [across, down] = this.within(point);
    const share = Math.min(Math.max(this.gesture === "up" ? 1 - down : across, 0), 1);
    const [min, max] = [Number(this.slider.min), Number(this.slider.max)];
    return { name: this.name, number: Math.round((min + share * (max - min)) * this.scale), text: "" };
  }
}

/** @param {Element} element */
function asInput(element) {
  return /** @type {Input} */ (element);
}

class PlayedScreen {
  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.form = form;
    this.figure = /** @type {HTMLElement} */ (form.closest(".screen"));
    this.output = /** @type {HTMLOutputElement} */ (form.querySelector("output"));
    this.controls = [...form.querySelectorAll("label")].map((label) => new PlayedControl(label));
    this.storageKey = JSON.stringify([location.pathname, form.dataset.screen, form.dataset.language]);
    /** @type {Call[]} Those that still show, in their order. They outlast the reload after a save. */
    this.calls = JSON.parse(sessionStorage.getItem(this.storageKey) || "[]");
    /** @type {Call[]} */
    this.waiting = [];
    this.isAsking = false;

    for (const control of this.controls) {
      for (const call of this.calls) if (call.name === control.name) control.show(call);
      for (const input of [...control.numbers, ...control.texts]) {
        input.addEventListener("input", () => this.make(control, control.read(input), input));
      }
      const button = control.button;
      if (button) button.addEventListener("click", () => this.make(control, control.read(button)));
    }
    form.addEventListener("submit", (event) => event.preventDefault());
    /** @type {HTMLElement} */ (form.querySelector("button")).addEventListener("click", () => {
      sessionStorage.removeItem(this.storageKey);
      location.reload();
    });
    this.followPointer(/** @type {HTMLElement} */ (this.figure.querySelector(".glass")));
    form.hidden = false;
    this.figure.classList.add("playable");
    if (this.calls.length > 0) this.ask(this.calls);
  }

  /** @param {HTMLElement} glass */
  followPointer(glass) {
    /** @type {PlayedControl | undefined} */
    let held;
    /** @param {PointerEvent} event */
    const pointOf = (event) => {
      const box = glass.getBoundingClientRect();
      return [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
    };
    glass.addEventListener("pointerdown", (event) => {
      const point = pointOf(event);
      held = this.controls
        .filter((control) => control.gesture && control.within(point).every((share) => share >= 0 && share < 1))
        .pop();
      if (!held) return;
      glass.setPointerCapture(event.pointerId);
      this.make(held, held.touch(point, true));
    });
    glass.addEventListener("pointermove", (event) => {
      if (held && held.gesture !== "press") this.make(held, held.touch(pointOf(event), true));
    });
    glass.addEventListener("lostpointercapture", (event) => {
      if (held && held.gesture === "press") this.make(held, held.touch(pointOf(event), false));
      held = undefined;
    });
  }

  /**
   * @param {PlayedControl} control
   * @param {Call} call
   * @param {Input} [typedIn]
   */
  async make(control, call, typedIn) {
    control.show(call, typedIn);
    // A drag can be faster than the answers, and then only its last value matters. A press must not be lost.
    const last = this.waiting[this.waiting.length - 1];
    if (last && last.name === call.name && control.gesture !== "press") this.waiting.pop();
    this.waiting.push(call);
    if (this.isAsking) return;
    this.isAsking = true;
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      // The value before it goes along, since the cost is that of the change.
      await this.ask([...this.calls, next]);
      this.keep(next);
    }
    this.isAsking = false;
  }

  /** @param {Call} call */
  keep(call) {
    const control = this.controls.find((each) => each.name === call.name);
    const earlier = this.calls.filter((each) => each.name === call.name);
    if (control && earlier.length >= control.history) this.calls.splice(this.calls.indexOf(earlier[0]), 1);
    this.calls.push(call);
    sessionStorage.setItem(this.storageKey, JSON.stringify(this.calls));
  }

  /** @param {Call[]} calls */
  async ask(calls) {
    const { screen, language } = this.form.dataset;
    try {
      const reply = await fetch(playAddress, { method: "POST", body: JSON.stringify({ screen, language, calls }) });
      if (!reply.ok) {
        this.output.textContent = await reply.text();
        return;
      }
      const answer = await reply.json();
      this.figure.dispatchEvent(new CustomEvent("played", { detail: answer }));
      this.output.textContent = answer.cost;
    } catch (error) {
      this.output.textContent = "panelc has stopped; run 'panelc preview --watch' again";
    }
  }
}

window.addEventListener("playable", (event) => {
  const isFirst = playAddress === "";
  playAddress = /** @type {CustomEvent<string>} */ (event).detail || playAddress;
  if (isFirst && playAddress !== "") document.querySelectorAll("form").forEach((form) => new PlayedScreen(form));
});
