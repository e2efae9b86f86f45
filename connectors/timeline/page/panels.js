// What stands around the chart: the figures, the selected break, and the lists.

const MOST_ENTRIES = 200;
const STATUS_TEXT = {optimal: "Proven best", good_enough: "Good enough", feasible: "Not proven"};

function statusExplanation({status, bounds}) {
  if (status === "optimal") return "No schedule leaves out less weight, and none that leaves out as little is less late.";
  const lateness = bounds.max_lateness === null ? "" : ` If it leaves out no more than this one, its latest spot is at best ${latenessText(toMs(bounds.max_lateness))}.`;
  return `Any schedule leaves out a weight of at least ${countText(bounds.unplaced_weight)}.${lateness}`;
}

function drawFigures({schedule, spots, late, channels}) {
  const status = byId("status");
  status.textContent = STATUS_TEXT[schedule.status] ?? schedule.status;
  status.className = classesOf({pill: true, optimal: schedule.status === "optimal"});
  status.title = statusExplanation(schedule);
  status.hidden = false;

  const figure = (name, value, bad) => element("div", "", element("dt", "", name), element("dd", bad ? "bad" : "", value));
  const {unplaced, unplaced_weight: weight, max_lateness: lateness, waiting, revision, stats} = schedule;
  byId("figures").replaceChildren(...[
    figure("placed", countText(spots.size)),
    figure(weight ? `unplaced, weight ${countText(weight)}` : "unplaced", countText(unplaced.length), unplaced.length),
    waiting > 0 && figure("waiting", countText(waiting)),
    figure("late", countText(late.length), late.length),
    lateness !== null && figure("maximum lateness", latenessText(toMs(lateness)), lateness > 0),
    figure("free", lengthText(channels.reduce((sum, channel) => sum + channel.free, 0))),
    figure("solved in", `${countText(Number(stats.solve_ms.toPrecision(3)))} ms`),
    revision !== undefined && figure("revision", revision),
  ].filter(Boolean));
}

function metaCell(meta, name) {
  const cell = element("td", "", meta && Object.hasOwn(meta, name) && valueText(meta[name]));
  cell.title = cell.textContent;
  return cell;
}

function logRow(page, spot, metaNames) {
  const row = element("tr", spot.commercial === page.selection.commercial ? "selected" : "",
      element("td", "", page.model.clock.exact(spot.start)),
      element("td", "", element("b", "", spot.commercial), spot.make_good && element("span", "tag", "make-good")),
      element("td", "", lengthText(spot.end - spot.start)),
      element("td", spot.lateness > 0 ? "bad" : "faint", latenessText(spot.lateness)),
      ...metaNames.map((name) => metaCell(spot.meta, name)));
  row.dataset.commercial = spot.commercial;
  return row;
}

function stripElement(page, slot, pixels) {
  const rest = {start: slot.spots.at(-1)?.end ?? slot.start, end: slot.end};
  const roomForText = (pixels * (rest.end - rest.start)) / (slot.end - slot.start) > 70;
  return element("div", classesOf({strip: true, locked: slot.locked}), ...spotElements(page, slot, slot, pixels),
      roomForText && place(element("span", "rest", `${lengthText(rest.end - rest.start)} free`), rest, slot));
}

function drawDetail(page) {
  const [slot, detail, {clock}] = [page.selectedBreak(), byId("detail"), page.model];
  if (!slot) return detail.replaceChildren(element("p", "faint", "There are no breaks to show."));
  const facts = [slot.channel, `${clock.exact(slot.start)} to ${clock.exact(slot.end)}`, `level ${slot.level}`,
                 freeText(slot.free), slot.locked && "locked", metaText(slot.meta)];
  const heading = element("h2", "", element("b", "", slot.id), element("span", "faint", facts.filter(Boolean).join(" · ")));
  heading.title = heading.lastChild.textContent;
  const metaNames = [...new Set(slot.spots.flatMap((spot) => Object.keys(spot.meta ?? {})))].slice(0, MOST_ENTRIES);
  const columns = ["Start", "Commercial", "Length", "Against its due time", ...metaNames].map((name) => element("th", "", name));
  const log = element("div", "log", slot.spots.length > 0 && element("table", "",
      element("thead", "", element("tr", "", ...columns)),
      element("tbody", "", ...slot.spots.map((spot) => logRow(page, spot, metaNames)))));
  const scrolled = detail.dataset.shown === slot.id ? detail.querySelector(".log")?.scrollTop : undefined;
  detail.dataset.shown = slot.id;
  detail.replaceChildren(heading, stripElement(page, slot, detail.clientWidth), log);
  const chosen = log.querySelector(".selected");
  log.scrollTop = scrolled ?? (chosen ? chosen.offsetTop + chosen.offsetHeight - log.clientHeight : 0);
}

// A line of a list: {commercial or break, tag, warn, note}.
function entryElement(page, entry) {
  const selected = entry.commercial !== undefined && entry.commercial === page.selection.commercial;
  const button = element("button", classesOf({entry: true, selected}),
      element("b", "", entry.commercial ?? entry.break),
      entry.tag && element("span", classesOf({tag: true, warn: entry.warn}), entry.tag),
      entry.note && element("small", "", entry.note));
  if (entry.commercial === undefined) button.dataset.break = entry.break;
  else button.dataset.commercial = entry.commercial;
  return element("li", "", button);
}

function drawList(page, id, {title, entries, remark, truncated}) {
  const section = byId(id);
  const scrolled = section.querySelector("ul")?.scrollTop ?? 0;
  const list = element("ul", "", ...entries.slice(0, MOST_ENTRIES).map((entry) => entryElement(page, entry)));
  if (truncated || entries.length > MOST_ENTRIES) list.append(element("li", "entry faint", "There are more. Search for one by its id."));
  section.replaceChildren(element("h2", "", title), remark ? element("p", "faint", remark) : "", list);
  list.scrollTop = scrolled;
}

const unplacedEntry = ({commercial, reason, detail}) => ({commercial, tag: reason.replace("_", " "), warn: true, note: detail});

function drawLists(page) {
  const {unplaced, late, schedule} = page.model;
  const {status, changes, bottleneck, revision, max_lateness: lateness} = schedule;
  byId("bounds").hidden = status === "optimal";
  drawList(page, "bounds", {title: "What is proven", entries: [], remark: statusExplanation(schedule)});

  drawList(page, "unplaced", {
    title: `Unplaced (${countText(unplaced.length)})`,
    entries: unplaced.map(unplacedEntry),
    remark: unplaced.length ? "" : "Nothing is left out.",
  });

  byId("changes").hidden = !changes;
  if (changes) {
    const entries = [
      ...changes.bumped.map(({commercial, from}) => ({commercial, tag: `bumped from ${from}`, warn: true})),
      ...changes.moved.map(({commercial, from, to}) => ({commercial, tag: `moved from ${from} to ${to}`})),
      ...changes.placed.map(({commercial, to}) => ({commercial, tag: `placed in ${to}`})),
    ];
    const remark = entries.length ? "" : "No commercial changed break.";
    drawList(page, "changes", {title: `Changed by revision ${revision}`, entries, remark, truncated: changes.truncated});
  }

  byId("late").hidden = late.length === 0;
  drawList(page, "late", {
    title: `Late (${countText(late.length)})`,
    entries: late.map((spot) => ({commercial: spot.commercial, tag: latenessText(spot.lateness), warn: true})),
  });

  byId("bottleneck").hidden = !(lateness > 0 && bottleneck?.proven);
  if (!byId("bottleneck").hidden) {
    drawList(page, "bottleneck", {
      title: "What forces the lateness",
      remark: "These cannot all be less late in these breaks, even with all others gone.",
      entries: [...bottleneck.commercials.map((commercial) => ({commercial})),
                ...bottleneck.breaks.map((id) => ({break: id, tag: "break"}))],
      truncated: bottleneck.truncated,
    });
  }
}
