// What stands around the chart: the figures, the selected break, and the lists.

const MOST_ENTRIES = 200;
const STATUS_TEXT = {optimal: "Proven best", good_enough: "Good enough", feasible: "Not proven"};

function statusExplanation({status, bounds}) {
  if (status === "optimal") return "No schedule leaves out less weight, and none that leaves out as little is less late.";
  const lateness = bounds.max_lateness === null ? "" : ` If it leaves out no more than this one, its latest spot is at best ${latenessText(toMs(bounds.max_lateness))}.`;
  return `Any schedule leaves out a weight of at least ${countText(bounds.unplaced_weight)}.${lateness}`;
}

function drawFigures({schedule, spots, late, channels, holes, atRisk}) {
  const status = byId("status");
  status.textContent = STATUS_TEXT[schedule.status] ?? schedule.status;
  status.className = classesOf({pill: true, optimal: schedule.status === "optimal"});
  status.title = statusExplanation(schedule);
  status.hidden = false;

  const figure = (name, value, bad) => element("div", "", element("dt", "", name), element("dd", bad ? "bad" : "", value));
  const {unplaced, unplaced_weight: weight, max_lateness: lateness, waiting, revision, stats} = schedule;
  const provisional = [...spots.values()].filter((spot) => spot.slot.provisional).length;
  byId("figures").replaceChildren(...[
    figure("placed", countText(spots.size - provisional)),
    provisional > 0 && figure("provisional", countText(provisional)),
    figure(weight ? `unplaced, weight ${countText(weight)}` : "unplaced", countText(unplaced.length), unplaced.length),
    waiting > 0 && figure("waiting", countText(waiting)),
    atRisk.count > 0 && figure("at risk", countText(atRisk.count), true),
    figure("late", countText(late.length), late.length),
    lateness !== null && figure("maximum lateness", latenessText(toMs(lateness)), lateness > 0),
    figure("free", lengthText(channels.reduce((sum, channel) => sum + channel.free, 0))),
    holes.length > 0 && figure("nothing to air", lengthText(holes.reduce((sum, hole) => sum + hole.end - hole.start, 0)), true),
    figure("solved in", `${countText(Number(stats.solve_ms.toPrecision(3)))} ms`),
    revision !== undefined && figure("revision", revision),
  ].filter(Boolean));
}

// The legend names only what a schedule of this kind can show.
function drawLegend({breaks, holes}) {
  const slots = [...breaks.values()];
  byId("key-provisional").hidden = !slots.some((slot) => slot.provisional);
  byId("key-fill").hidden = !slots.some((slot) => slot.fill);
  byId("key-hole").hidden = holes.length === 0;
  byId("key-cue").hidden = !slots.some((slot) => slot.float);
}

// What the log says of a spot or a filler besides its time, by the column's name.
function termsOf({advertiser, order, copy, meta}) {
  return {...Object.fromEntries(Object.entries({advertiser, order, copy}).filter(([, value]) => value)), ...meta};
}

function termCell(terms, name) {
  const cell = element("td", "", Object.hasOwn(terms, name) && valueText(terms[name]));
  cell.title = cell.textContent;
  return cell;
}

// Of a spot, a filler or a hole.
function logRow(page, piece, termNames) {
  const {commercial, filler, lateness} = piece;
  const tags = [piece.make_good && "make-good", piece.aired && "aired", filler && "fill"].filter(Boolean);
  const selected = commercial !== undefined && commercial === page.selection.commercial;
  const row = element("tr", classesOf({selected, unsold: commercial === undefined}),
      element("td", "", page.model.clock.exact(piece.start)),
      element("td", "", element("b", commercial ?? filler ? "" : "bad", commercial ?? filler ?? "nothing to air"),
          ...tags.map((tag) => element("span", "tag", tag))),
      element("td", "", lengthText(piece.end - piece.start)),
      element("td", lateness > 0 ? "bad" : "faint", lateness !== undefined && latenessText(lateness)),
      ...termNames.map((name) => termCell(termsOf(piece), name)));
  if (commercial !== undefined) row.dataset.commercial = commercial;
  return row;
}

function stripElement(page, slot, pixels) {
  const rest = {start: slot.spots.at(-1)?.end ?? slot.start, end: slot.end};
  const roomForText = !slot.fill && (pixels * (rest.end - rest.start)) / (slot.end - slot.start) > 70;
  return element("div", classesOf({strip: true, locked: slot.locked}), ...spotElements(page, slot, slot, pixels),
      ...unsoldElements(slot, slot, pixels),
      roomForText && place(element("span", "rest", `${lengthText(rest.end - rest.start)} free`), rest, slot));
}

function drawDetail(page) {
  const [slot, detail, {clock}] = [page.selectedBreak(), byId("detail"), page.model];
  if (!slot) return detail.replaceChildren(element("p", "faint", "There are no breaks to show."));
  const facts = [slot.channel, `${page.model.timeText(slot.start)} to ${clock.exact(slot.end)}`, `level ${slot.level}`,
                 freeText(slot.free), slot.locked && "locked", slot.provisional && "provisional",
                 slot.float && `waits for its cue, within ${lengthText(slot.float)}`, metaText(slot.meta)];
  const heading = element("h2", "", element("b", "", slot.id), element("span", "faint", facts.filter(Boolean).join(" · ")));
  heading.title = heading.lastChild.textContent;
  const pieces = [...slot.spots, ...(slot.fill ?? []), ...slot.holes].sort((a, b) => a.start - b.start);
  const termNames = [...new Set(pieces.flatMap((piece) => Object.keys(termsOf(piece))))].slice(0, MOST_ENTRIES);
  const columns = ["Start", "Commercial", "Length", "Against its due time", ...termNames].map((name) => element("th", "", name));
  const log = element("div", "log", pieces.length > 0 && element("table", "",
      element("thead", "", element("tr", "", ...columns)),
      element("tbody", "", ...pieces.map((piece) => logRow(page, piece, termNames)))));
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
  const {unplaced, late, schedule, atRisk, holes} = page.model;
  const {status, changes, bottleneck, revision, max_lateness: lateness} = schedule;
  byId("bounds").hidden = status === "optimal";
  drawList(page, "bounds", {title: "What is proven", entries: [], remark: statusExplanation(schedule)});

  drawList(page, "unplaced", {
    title: `Unplaced (${countText(unplaced.length)})`,
    entries: unplaced.map(unplacedEntry),
    remark: unplaced.length ? "" : "Nothing is left out.",
  });

  byId("at-risk").hidden = atRisk.count === 0;
  drawList(page, "at-risk", {
    title: `At risk (${countText(atRisk.count)})`,
    remark: "These find no room beyond the horizon, and will be lost unless something changes.",
    entries: atRisk.commercials.map(unplacedEntry),
    truncated: atRisk.count > atRisk.commercials.length,
  });

  byId("holes").hidden = holes.length === 0;
  drawList(page, "holes", {
    title: `Nothing to air (${countText(holes.length)})`,
    entries: holes.map(({slot, start, end}) =>
      ({break: slot.id, tag: lengthText(end - start), warn: true, note: `${slot.channel} at ${page.model.timeText(start)}`})),
  });

  byId("changes").hidden = !changes || Boolean(page.day);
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
