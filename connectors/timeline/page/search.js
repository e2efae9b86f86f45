// Finds commercials by id, advertiser, order, copy or anything in their `meta`, and breaks by id. An exact id comes first.

function search(model, query) {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return undefined;
  const has = (text) => text.toLowerCase().includes(wanted);
  const [entries, breaks, spots] = [[], new Set(), new Set()];
  for (const spot of model.spots.values()) {
    if (![spot.commercial, spot.advertiser, spot.order, spot.copy, metaText(spot.meta)].some((text) => text && has(text))) continue;
    spots.add(spot);
    breaks.add(spot.slot);
    entries.push({commercial: spot.commercial, note: `${spot.slot.channel} at ${model.timeText(spot.start)}, in ${spot.slot.id}`});
  }
  for (const entry of new Map([...model.atRisk.commercials, ...model.unplaced].map((one) => [one.commercial, one])).values()) {
    if (has(entry.commercial)) entries.push(unplacedEntry(entry));
  }
  for (const slot of model.breaks.values()) {
    if (!has(slot.id)) continue;
    breaks.add(slot);
    entries.push({break: slot.id, tag: "break", note: `${slot.channel} at ${model.timeText(slot.start)}`});
  }
  const exact = (entry) => (entry.commercial ?? entry.break).toLowerCase() === wanted;
  return {entries: entries.sort((a, b) => exact(b) - exact(a)), breaks, spots};
}

function drawMatches(page) {
  byId("found").hidden = !page.matches;
  if (!page.matches) return;
  const {entries} = page.matches;
  const elsewhere = page.model.schedule.plan === undefined ? "" : " Choose a day for later or past spots, or run: spotplan show --commercial ID";
  drawList(page, "found", {
    title: `Found (${countText(entries.length)})`,
    entries,
    remark: entries.length ? "" : `Nothing in this schedule matches.${elsewhere}`,
  });
}
