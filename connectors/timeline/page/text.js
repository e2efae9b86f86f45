// Building elements and spelling figures. Whatever comes from a schedule enters the page as a text node.

const byId = (id) => document.getElementById(id);

function element(tag, classes, ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children.filter((child) => child || child === 0));
  return made;
}

const classesOf = (flags) => Object.keys(flags).filter((name) => flags[name]).join(" ");
const naturalOrder = new Intl.Collator("en", {numeric: true}).compare;  // CH2 before CH10.
const countText = (count) => count.toLocaleString("en");

// A long house number in `meta` would be rounded as a JavaScript number, so it keeps its spelling.
function parseJson(text) {
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(text, (key, value, context) =>
    typeof value === "number" && /\d{16}/.test(context?.source) ? context.source : value);
}

function lengthText(ms) {
  if (ms < 60000) return `${ms / 1000} s`;
  const [hours, minutes, seconds] = [Math.floor(ms / 3600000), Math.floor(ms / 60000) % 60, (ms % 60000) / 1000];
  return [hours && `${hours} h`, minutes && `${minutes} min`, seconds && `${seconds} s`].filter(Boolean).join(" ");
}

const freeText = (ms) => (ms > ROUNDING_MS ? `${lengthText(ms)} free` : "full");

function latenessText(ms) {
  if (ms === 0) return "just in time";
  return `${lengthText(Math.abs(ms))} ${ms > 0 ? "late" : "early"}`;
}

const valueText = (value) => (typeof value === "string" ? value : JSON.stringify(value));

function metaText(meta) {
  return Object.entries(meta ?? {}).map(([name, value]) => `${name}: ${valueText(value)}`).join(" · ");
}

// The plan's time zone, whatever the browser's is.
class WallClock {
  constructor({time_zone, utc_offsets}) {
    this.zone = time_zone;
    this.offsets = utc_offsets.map(({from, ahead}) => ({from: Date.parse(from), ahead: ahead * 1000}));
  }

  ahead(time) {
    return (this.offsets.findLast(({from}) => from <= time) ?? this.offsets[0])?.ahead ?? 0;
  }

  stamp(time) {
    return new Date(time + this.ahead(time)).toISOString();
  }

  day(time) {
    return this.stamp(time).slice(0, 10);
  }

  minute(time) {
    return this.stamp(time).slice(11, 16);
  }

  second(time) {
    return this.stamp(time).slice(11, 19);
  }

  exact(time) {
    return time % 1000 ? this.stamp(time).slice(11, 23) : this.second(time);
  }
}
