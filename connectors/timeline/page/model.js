// A published schedule, with times in milliseconds and everything findable by id.

const toMs = (seconds) => Math.round(seconds * 1000);
const ROUNDING_MS = 15;  // Frames are rounded to milliseconds, so a full break may have this much left.

class Model {
  // `setting` has the time zone and, for a running plan, the lock.
  constructor(schedule, setting) {
    this.schedule = schedule;
    this.clock = new WallClock(setting);
    this.lock = toMs(setting.lock ?? 0);
    this.breaks = new Map();
    this.spots = new Map();
    const {placed = [], moved = []} = schedule.changes ?? {};
    this.changed = new Set([...placed, ...moved].map((change) => change.commercial));
    this.channels = schedule.channels.map((channel) => this.addChannel(channel)).sort((a, b) => naturalOrder(a.name, b.name));
    this.unplaced = [...schedule.unplaced].sort((a, b) => naturalOrder(a.commercial, b.commercial));
    this.late = [...this.spots.values()].filter((spot) => spot.lateness > 0).sort((a, b) => b.lateness - a.lateness);
    this.holes = [...this.breaks.values()].flatMap((slot) => slot.holes).sort((a, b) => a.start - b.start);
    const {start, end} = this.extent();
    this.spansDays = end - start > 86400000;
    this.atRisk = schedule.at_risk ?? {count: 0, commercials: []};
  }

  addChannel({channel, breaks}) {
    const slots = breaks.map((slot) => this.addBreak(slot, channel));
    const total = (measure) => slots.reduce((sum, slot) => sum + measure(slot), 0);
    return {name: channel, breaks: slots, length: total((slot) => slot.end - slot.start), free: total((slot) => slot.free)};
  }

  addBreak(published, channel) {
    const slot = {...published, ...spanOf(published), channel, free: toMs(published.free), float: toMs(published.float ?? 0)};
    slot.spots = published.spots.map((spot) => ({...spot, ...spanOf(spot), lateness: toMs(spot.lateness), slot}));
    slot.fill = published.fill?.map((fill) => ({...fill, ...spanOf(fill)}));
    slot.holes = holesIn(slot);
    for (const spot of slot.spots) this.spots.set(spot.commercial, spot);
    this.breaks.set(slot.id, slot);
    return slot;
  }

  // From the first break, or `now` if that is earlier, to the last.
  extent(now) {
    let [start, end] = [now ?? Infinity, now ?? -Infinity];
    for (const slot of this.breaks.values()) [start, end] = [Math.min(start, slot.start), Math.max(end, slot.end)];
    if (start > end) start = end = Date.now();
    return {start, end: end > start ? end : start + 3600000};
  }

  timeText(time) {
    return `${this.spansDays ? `${this.clock.day(time)} ` : ""}${this.clock.exact(time)}`;
  }

  // The break to show until a person picks one: the next that has spots.
  nextBreak() {
    const inOrder = [...this.breaks.values()].sort((a, b) => a.start - b.start);
    return inOrder.find((slot) => slot.spots.length && !slot.locked) ?? inOrder.find((slot) => slot.spots.length) ?? inOrder[0];
  }
}

// Where there is nothing to air. Without fillers, the time after the last spot is just free.
function holesIn(slot) {
  const taken = [...slot.spots, ...(slot.fill ?? [])].sort((a, b) => a.start - b.start);
  if (slot.fill) taken.push({start: slot.end});
  return taken.map(({start}, k) => ({start: taken[k - 1]?.end ?? slot.start, end: start, slot}))
      .filter(({start, end}) => end - start > ROUNDING_MS);
}

function spanOf({start, end}) {
  return {start: Date.parse(start), end: Date.parse(end)};
}
