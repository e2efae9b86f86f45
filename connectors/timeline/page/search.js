// Finds commercials by id or by anything in their `meta`, and breaks by id. An exact id comes first.

function search(model, query) {
  const wanted = query.trim().toLowerCase();
  if (!wanted) return undefined;
  const has = (text) => text.toLowerCase().includes(wanted);
  const [entries, breaks] = [[], new Set()];
  for (const spot of model.spots.values()) {
    if (!has(spot.commercial) && !(spot.meta && has(metaText(spot.meta)))) continue;
    breaks.add(spot.slot);
    entries.push({commercial: spot.commercial, note: `${spot.slot.channel} at ${model.clock.exact(spot.start)}, in ${spot.slot.id}`});
  }
  for (const entry of model.schedule.unplaced) {
    if (has(entry.commercial)) entries.push(unplacedEntry(entry));
  }
  for (const slot of model.breaks.values()) {
    if (!has(slot.id)) continue;
    breaks.add(slot);
    entries.push({break: slot.id, tag: "break", note: `${slot.channel} at ${model.clock.exact(slot.start)}`});
  }
  const exact = (entry) => (entry.commercial ?? entry.break).toLowerCase() === wanted;
  return {entries: entries.sort((a, b) => exact(b) - exact(a)), breaks};
}

function drawMatches(page) {
  byId("found").hidden = !page.matches;
  if (!page.matches) return;
  const {entries} = page.matches;
  const elsewhere = page.model.schedule.plan === undefined ? "" : " For one that waits or has aired, run: spotplan show --commercial ID";
  drawList(page, "found", {
    title: `Found (${countText(entries.length)})`,
    entries,
    remark: entries.length ? "" : `Nothing in this schedule matches.${elsewhere}`,
  });
}
