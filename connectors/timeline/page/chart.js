// Channels as rows, with breaks and spots to scale. Only what is in view gets elements.

const TICK_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200, 86400];
const SHORTEST_VIEW = 10000;
const LABEL_PIXELS = 30;  // A narrower spot hides its id.
const CAPTION_PIXELS = 70;  // The gap after a break must be this wide to name it.
const DETAIL_PIXELS = 8;  // A narrower break shows how full it is in place of its spots.

function place(made, {start, end}, within) {
  const length = within.end - within.start;
  made.style.left = `${(100 * (start - within.start)) / length}%`;
  made.style.width = `${(100 * (end - start)) / length}%`;
  return made;
}

const clipped = (span, to) => ({start: Math.max(span.start, to.start), end: Math.min(span.end, to.end)});
const overlaps = (a, b) => a.start < b.end && b.start < a.end;

// The spots that fall within `span`, for an element that is `pixels` wide.
function spotElements(page, slot, span, pixels) {
  return slot.spots.filter((spot) => overlaps(spot, span)).map((spot) => {
    const shown = clipped(spot, span);
    const made = element("span", classesOf({
      spot: true,
      late: spot.lateness > 0,
      "make-good": spot.make_good,
      provisional: slot.provisional,
      unmatched: page.matches?.spots.size > 0 && !page.matches.spots.has(spot),
      changed: page.model.changed.has(spot.commercial),
      selected: spot.commercial === page.selection.commercial,
      narrow: (pixels * (shown.end - shown.start)) / (span.end - span.start) < LABEL_PIXELS,
    }), element("b", "", spot.commercial));
    made.dataset.commercial = spot.commercial;
    made.title = `${spot.commercial}\n${page.model.clock.exact(spot.start)} in ${slot.id}\n` +
        `${lengthText(spot.end - spot.start)}, ${latenessText(spot.lateness)}`;
    return place(made, shown, span);
  });
}

// The fill and the holes that fall within `span`.
function unsoldElements(slot, span, pixels) {
  return [...(slot.fill ?? []), ...slot.holes].filter((piece) => overlaps(piece, span)).map((piece) => {
    const shown = clipped(piece, span);
    const name = piece.filler ?? "nothing to air";
    const narrow = (pixels * (shown.end - shown.start)) / (span.end - span.start) < LABEL_PIXELS;
    const made = element("span", classesOf({fill: piece.filler, hole: !piece.filler, narrow}), element("b", "", name));
    made.title = `${name}\n${lengthText(piece.end - piece.start)}`;
    return place(made, shown, span);
  });
}

// All the time that a floating break may take.
const cueSpanOf = (slot) => ({start: slot.start - slot.float, end: slot.end + slot.float});

function captionElement(slot) {
  return element("span", "caption", element("b", "", slot.id), element("small", "", slot.float ? "waits for its cue" : freeText(slot.free)));
}

class Chart {
  constructor(page) {
    this.page = page;
    this.fitted = true;  // Until a person zooms or drags, the view follows the schedule and the clock.
    this.view = {start: 0, end: 1};
    const chart = byId("chart");
    chart.addEventListener("wheel", (event) => this.onWheel(event), {passive: false});
    chart.addEventListener("pointerdown", (event) => this.onPress(event));
    new ResizeObserver(() => this.draw()).observe(chart);
  }

  get length() {
    return this.view.end - this.view.start;
  }

  get pixels() {
    return byId("axis").clientWidth || 1;
  }

  fit() {
    this.fitted = true;
    this.draw();
  }

  // Keeps some of the schedule in view, so that nobody gets lost.
  look(start, length) {
    const whole = this.page.extent();
    const from = Math.min(Math.max(start, whole.start - length * 0.9), whole.end - length * 0.1);
    this.view = {start: from, end: from + length};
    this.fitted = false;
    this.draw();
  }

  zoom(factor, about = this.focus()) {
    if (!this.page.model) return;
    const whole = this.page.extent();
    const length = Math.max(this.length * factor, SHORTEST_VIEW);
    if (factor > 1 && length >= whole.end - whole.start) return this.fit();
    this.look(about - ((about - this.view.start) * length) / this.length, length);
  }

  pan(share) {
    if (this.page.model) this.look(this.view.start + share * this.length, this.length);
  }

  zoomTo(slot) {
    const length = Math.max((slot.end - slot.start) * 2, SHORTEST_VIEW);
    this.look((slot.start + slot.end - length) / 2, length);
  }

  reveal(slot) {
    if (!overlaps(slot, this.view)) this.look((slot.start + slot.end - this.length) / 2, this.length);
    byId("rows").querySelector(".break.selected")?.closest(".row").scrollIntoView({block: "center"});
  }

  focus() {
    const slot = this.page.selectedBreak();
    const span = slot && overlaps(slot, this.view) ? clipped(slot, this.view) : this.view;
    return (span.start + span.end) / 2;
  }

  // The plain wheel is left to scroll through the channels.
  onWheel(event) {
    const sideways = event.shiftKey ? event.deltaX || event.deltaY : Math.abs(event.deltaX) > Math.abs(event.deltaY) && event.deltaX;
    if (event.ctrlKey || event.metaKey) {
      const share = (event.clientX - byId("axis").getBoundingClientRect().left) / this.pixels;
      this.zoom(Math.exp(event.deltaY / 300), this.view.start + share * this.length);
    } else if (sideways) {
      this.pan(sideways / this.pixels);
    } else {
      return;
    }
    event.preventDefault();
  }

  onPress(press) {
    if (press.button !== 0 || !this.page.model) return;
    const {start} = this.view;
    const drag = new AbortController();
    let dragging = false;
    addEventListener("pointermove", (move) => {
      dragging ||= Math.abs(move.clientX - press.clientX) > 4;
      if (dragging) this.look(start - ((move.clientX - press.clientX) * this.length) / this.pixels, this.length);
    }, drag);
    for (const end of ["pointerup", "pointercancel"]) addEventListener(end, () => drag.abort(), drag);
  }

  draw() {
    const {model, matches} = this.page;
    if (!model) return;
    if (this.fitted) {
      const {start, end} = this.page.extent();
      this.view = {start: start - (end - start) * 0.04, end: end + (end - start) * 0.05};
    }
    const [chart, rows, pixels] = [byId("chart"), byId("rows"), this.pixels];
    document.body.style.setProperty("--channels", Math.max(model.channels.length, 1));
    const height = Math.floor((chart.clientHeight - byId("axis").offsetHeight - 2) / model.channels.length);
    const focused = document.activeElement?.closest("#rows .break")?.dataset.break;
    rows.style.setProperty("--row", `${Math.min(Math.max(height, 17), 72)}px`);
    rows.classList.toggle("dense", height < 36);
    rows.classList.toggle("searching", Boolean(matches));
    rows.replaceChildren(...model.channels.map((channel) => this.row(channel, pixels)));
    if (focused) rows.querySelector(`[data-break="${CSS.escape(focused)}"]`)?.focus({preventScroll: true});
    this.drawAxis(pixels);
    this.drawNow();
  }

  row(channel, pixels) {
    const sold = channel.length ? `${Math.floor(100 * (1 - channel.free / channel.length))}%` : "";
    const name = element("div", "name", element("b", "", channel.name), element("small", "", sold));
    name.title = `${channel.name}\n${sold} sold, ${lengthText(channel.free)} free`;
    const track = element("div", "track");
    const inView = channel.breaks.filter((slot) => overlaps(slot, this.view));
    for (const span of channel.breaks.filter((slot) => slot.float).map(cueSpanOf)) {
      if (overlaps(span, this.view)) track.append(place(element("span", "cue-span"), clipped(span, this.view), this.view));
    }
    inView.forEach((slot, k) => {
      const gap = {start: slot.end, end: inView[k + 1]?.start ?? this.view.end};
      track.append(this.breakElement(slot, pixels));
      if ((pixels * (gap.end - gap.start)) / this.length >= CAPTION_PIXELS) track.append(place(captionElement(slot), gap, this.view));
    });
    return element("div", "row", name, track);
  }

  breakElement(slot, trackPixels) {
    const shown = clipped(slot, this.view);
    const pixels = (trackPixels * (shown.end - shown.start)) / this.length;
    const made = element("button", classesOf({
      break: true,
      locked: slot.locked,
      floating: slot.float,
      selected: slot === this.page.selectedBreak(),
      match: this.page.matches?.breaks.has(slot),
    }));
    made.dataset.break = slot.id;
    made.title = made.ariaLabel = `${slot.id}\n${this.page.model.clock.exact(slot.start)}, ${freeText(slot.free)}${slot.float ? ", waits for its cue" : ""}`;
    if (pixels >= Math.max(DETAIL_PIXELS, 2 * slot.spots.length)) {
      made.append(...spotElements(this.page, slot, shown, pixels), ...unsoldElements(slot, shown, pixels));
    } else if (slot.spots.length) {
      const late = slot.spots.some((spot) => spot.lateness > 0);
      const sold = element("span", classesOf({spot: true, late, provisional: slot.provisional}));
      sold.style.boxShadow = "none";
      made.append(place(sold, {start: slot.start, end: slot.end - slot.free}, slot));
    }
    return place(made, shown, this.view);
  }

  drawAxis(pixels) {
    const {clock} = this.page.model;
    const least = (this.length * 76) / pixels / 1000;
    const step = 1000 * (TICK_SECONDS.find((seconds) => seconds >= least) ?? Math.ceil(least / 86400) * 86400);
    const ahead = clock.ahead(this.view.start);
    const [labels, lines] = [[], []];
    for (let time = Math.ceil((this.view.start + ahead) / step) * step - ahead; time < this.view.end; time += step) {
      const share = (time - this.view.start) / this.length;
      const newDay = step >= 86400000 || clock.second(time) === "00:00:00";
      const label = element("span", "", newDay ? clock.day(time) : step < 60000 ? clock.second(time) : clock.minute(time));
      const line = element("i");
      label.style.left = line.style.left = `${100 * share}%`;
      if (Math.min(share, 1 - share) * pixels > 24) labels.push(label);
      lines.push(line);
    }
    byId("day").textContent = clock.day(this.view.start + this.length * 0.04);
    byId("axis").replaceChildren(...labels);
    byId("backdrop").replaceChildren(...lines);
  }

  drawNow() {
    const now = this.page.now();
    const percent = (time) => `${Math.min(Math.max((100 * (time - this.view.start)) / this.length, -1), 110)}%`;
    byId("now").hidden = byId("now-flag").hidden = byId("lock").hidden = now === undefined || now + this.page.model.lock < this.view.start;
    if (now === undefined) return;
    byId("now").style.left = byId("now-flag").style.left = percent(now);
    byId("lock").style.width = percent(now + this.page.model.lock);
    const flag = byId("now-flag").offsetLeft;
    for (const label of byId("axis").children) label.style.visibility = Math.abs(label.offsetLeft - flag) < 48 ? "hidden" : "";
  }

  // Redrawing on every tick would take tooltips away from under the pointer.
  tick() {
    const drifted = !this.page.day && (this.page.now() - this.view.start) / this.length > 0.12;
    if (this.fitted && drifted) this.draw();
    else this.drawNow();
  }
}
