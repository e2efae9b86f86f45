// What is shown and selected, and the controls that change it.

class Page {
  constructor() {
    this.selection = {};  // A commercial's id, a break's, or both.
    this.day = "";  // The broadcast day that is shown. Empty: the horizon, or all of a file.
    this.chart = new Chart(this);
    this.reports = new ReportViews(this);
  }

  // The daemon's clock, not the browser's. A file has the time of its revision, if it has one.
  now() {
    if (this.clockError !== undefined) return Date.now() + this.clockError;
    return this.model.schedule.now && Date.parse(this.model.schedule.now);
  }

  extent() {
    return this.model.extent(this.day ? undefined : this.now());
  }

  show(schedule, setting, day = "") {
    if (schedule.plan !== this.model?.schedule.plan || day !== this.day) [this.selection, this.chart.fitted] = [{}, true];
    this.day = day;
    this.model = new Model(schedule, setting);
    this.nextBreak = this.model.nextBreak();
    this.matches = search(this.model, byId("search").value);
    document.title = schedule.plan === undefined ? "spotplan" : `${schedule.plan} · spotplan`;
    byId("zone").textContent = this.model.clock.zone;
    drawFigures(this.model);
    drawLegend(this.model);
    this.draw();
    this.tick();
  }

  // A selected commercial is followed from break to break.
  selectedBreak() {
    return this.model.spots.get(this.selection.commercial)?.slot ?? this.model.breaks.get(this.selection.break) ?? this.nextBreak;
  }

  draw() {
    this.chart.draw();
    drawDetail(this);
    drawMatches(this);
    drawLists(this);
  }

  tick() {
    if (!this.model || this.now() === undefined) return;
    byId("clock").textContent = this.model.clock.second(this.now());
    this.chart.tick();
  }

  select(choice) {
    this.selection = {commercial: choice.commercial, break: choice.break ?? this.selectedBreak()?.id};
    delete byId("detail").dataset.shown;
    this.draw();
  }

  goTo(choice) {
    this.select(choice);
    if (this.model.spots.has(choice.commercial) || choice.break !== undefined) this.chart.reveal(this.selectedBreak());
  }

  find() {
    if (!this.model) return;
    this.matches = search(this.model, byId("search").value);
    if (this.matches?.entries.length) this.goTo(this.matches.entries[0]);
    else this.draw();
  }
}

function connectControls(page) {
  const {chart} = page;
  const box = byId("search");
  const onChoice = (area, act) => area.addEventListener("click", (event) => {
    const chosen = event.target.closest("[data-commercial], [data-break]");
    if (chosen) act({...chosen.dataset}, event);
  });
  onChoice(byId("rows"), (choice, event) => {
    page.select(choice);
    if (event.detail === 2) chart.zoomTo(page.selectedBreak());
  });
  onChoice(byId("detail"), (choice) => page.select(choice));
  onChoice(document.querySelector(".lists"), (choice) => page.goTo(choice));

  const keys = {
    "+": () => chart.zoom(0.5), "=": () => chart.zoom(0.5), "-": () => chart.zoom(2), 0: () => chart.fit(),
    ArrowLeft: () => chart.pan(-0.2), ArrowRight: () => chart.pan(0.2), "/": () => box.select(),
  };
  byId("zoom-in").addEventListener("click", keys["+"]);
  byId("zoom-out").addEventListener("click", keys["-"]);
  byId("fit").addEventListener("click", keys[0]);
  addEventListener("keydown", (event) => {
    if (event.target.closest("input, select") || event.ctrlKey || event.metaKey || event.altKey || !keys[event.key]) return;
    event.preventDefault();
    keys[event.key]();
  });
  box.addEventListener("input", () => page.find());
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && page.matches?.breaks.has(page.selectedBreak())) chart.zoomTo(page.selectedBreak());
  });
}

function start() {
  const page = new Page();
  const data = parseJson(byId("data").textContent);
  connectControls(page);
  if (data) showFile(page, data);
  else new Follower(page).run();
}

start();
