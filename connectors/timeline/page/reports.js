// The views beside the timeline: which orders are short, and how full each channel's dayparts are.

const MOST_ORDERS = 500;
const COUNTS = ["ordered", "aired", "placed", "unplaced", "expired", "missed"];

const shortBy = (row) => row.unplaced + row.expired;

function deliveryRow(row) {
  const share = (name) => {
    const part = element("i", name);
    part.style.width = `${(100 * row[name]) / (row.ordered || 1)}%`;
    return part;
  };
  const order = element("button", "", element("b", "", row.order));
  order.dataset.order = row.order;
  order.title = "Find its spots";
  return element("tr", "",
      element("td", "", order),
      ...COUNTS.map((name) => element("td", classesOf({number: true, faint: row[name] === 0}), countText(row[name]))),
      element("td", "", element("span", "progress", ...["aired", "placed", "unplaced", "expired"].map(share))),
      element("td", "bad", shortBy(row) > 0 && `short by ${countText(shortBy(row))}`));
}

function deliveryView({delivery}) {
  if (delivery.length === 0) return [element("p", "faint", "There are no orders.")];
  const rows = [...delivery].sort((a, b) => shortBy(b) - shortBy(a) || naturalOrder(a.order, b.order));
  const short = rows.filter(shortBy).length;
  const headings = [element("th", "", "order"), ...COUNTS.map((name) => element("th", "number", name)), element("th"), element("th")];
  return [
    element("h2", "", `Short: ${countText(short)} of ${countText(rows.length)} orders`),
    element("table", "", element("thead", "", element("tr", "", ...headings)),
        element("tbody", "", ...rows.slice(0, MOST_ORDERS).map(deliveryRow))),
    rows.length > MOST_ORDERS && element("p", "faint", "There are more. For all of them, run: spotplan report delivery"),
  ];
}

function availCell(avail) {
  if (!avail?.capacity) return element("td", "faint", "no breaks");
  const share = avail.sold / avail.capacity;
  const cell = element("button", classesOf({avail: true, "sold-out": toMs(avail.free) <= ROUNDING_MS}),
      element("b", "", `${Math.floor(100 * share)}%`), element("small", "", freeText(toMs(avail.free))));
  cell.style.setProperty("--sold", `${100 * share}%`);
  cell.title = `${lengthText(toMs(avail.sold))} sold of ${lengthText(toMs(avail.capacity))}`;
  cell.dataset.day = avail.date;
  return element("td", "", cell);
}

function availsView({avails}) {
  if (avails.length === 0) return [element("p", "faint", "There are no breaks in the named dayparts.")];
  const dates = [...new Set(avails.map(({date}) => date))].sort();
  const rows = new Map();
  for (const avail of [...avails].sort((a, b) => naturalOrder(a.channel, b.channel))) {
    const key = JSON.stringify([avail.channel, avail.daypart]);
    if (!rows.has(key)) rows.set(key, {...avail, byDate: new Map()});
    rows.get(key).byDate.set(avail.date, avail);
  }
  const headings = ["channel", "daypart", ...dates.map(dateText), ""].map((name) => element("th", "", name));
  const lines = [...rows.values()].map(({channel, daypart, byDate}, k, all) => element("tr", "",
      element("td", "", channel !== all[k - 1]?.channel && element("b", "", channel)), element("td", "", daypart),
      ...dates.map((date) => availCell(byDate.get(date))), element("td")));
  return [element("h2", "", "The share that is sold, and the time that the caps still allow"),
          element("table", "", element("thead", "", element("tr", "", ...headings)), element("tbody", "", ...lines))];
}

class ReportViews {
  constructor(page) {
    this.view = "timeline";
    byId("views").addEventListener("click", ({target}) => target.dataset.view && this.open(target.dataset.view));
    byId("report").addEventListener("click", ({target}) => {
      const {order, day} = target.closest("button")?.dataset ?? {};
      if (order === undefined && day === undefined) return;
      this.open("timeline");
      if (day !== undefined) return chooseDay(day);
      byId("search").value = `${order}#`;
      page.find();
    });
  }

  get isOpen() {
    return this.view !== "timeline";
  }

  open(view) {
    this.view = view;
    for (const button of byId("views").children) button.setAttribute("aria-pressed", button.dataset.view === view);
    document.querySelector("main").hidden = this.isOpen;
    byId("report").hidden = !this.isOpen;
    this.draw();
  }

  update(reports) {
    const edition = JSON.stringify([reports?.delivery, reports?.avails]);
    this.reports = reports;
    if (edition !== this.edition) this.draw();
    this.edition = edition;
  }

  draw() {
    if (!this.isOpen) return;
    const view = this.view === "delivery" ? deliveryView : availsView;
    const parts = this.reports ? view(this.reports) : [element("p", "faint", "Reading the plan.")];
    byId("report").replaceChildren(...parts.filter(Boolean));
  }
}
