// Choosing a broadcast day. A file holds all its days, and the daemon is asked for each.

const DAY_MS = 86400000;

const dateAfter = (date, days) => new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
const dateText = (date) => `${new Date(date).toLocaleDateString("en", {weekday: "short", timeZone: "UTC"})} ${date}`;

// Until the daemon has said which days have breaks: yesterday to a week ahead.
const daysAround = (today) => Array.from({length: 9}, (_, k) => dateAfter(today, k - 1));

function offerDays(otherwise, days) {
  const select = byId("days");
  const chosen = select.value;
  const offered = [...new Set([...days, chosen])].filter(Boolean).sort();
  if (select.dataset.offered === offered.join()) return;
  select.dataset.offered = offered.join();
  select.replaceChildren(new Option(otherwise, ""), ...offered.map((day) => new Option(dateText(day), day)));
  select.value = chosen;
  select.hidden = false;
}

function chooseDay(day) {
  const select = byId("days");
  if (![...select.options].some((option) => option.value === day)) return;
  select.value = day;
  select.dispatchEvent(new Event("change"));
}

function showFile(page, data) {
  const {schedule} = data;
  const clock = new WallClock(data);
  const dayOf = ({start}) => new Date(Date.parse(start) + clock.ahead(Date.parse(start)) - toMs(data.day_start ?? 0)).toISOString().slice(0, 10);
  const days = new Set(schedule.channels.flatMap((channel) => channel.breaks.map(dayOf)));
  if (days.size > 1) offerDays("All days", days);
  byId("days").addEventListener("change", ({target: {value: day}}) => {
    const channels = schedule.channels.map((channel) => ({...channel, breaks: channel.breaks.filter((slot) => !day || dayOf(slot) === day)}));
    page.show({...schedule, channels}, data, day);
  });
  byId("views").hidden = !data.delivery;
  page.reports.update(data);
  page.show(schedule, data, days.size === 1 && schedule.revision !== undefined && data.delivery ? [...days][0] : "");
}
