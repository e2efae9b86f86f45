// Follows the daemon: asks for the short list of plans twice a second, and for a schedule only when it is new.
// Other days and the reports make the daemon read the whole plan, so they are asked for only while someone looks.

const POLL_MS = 500;
const WHOLE_PLAN_POLL_MS = 3000;

// Nothing while the daemon is still reading the plan.
async function fetchJson(path, patience) {
  const response = await fetch(path, {cache: "no-store", signal: AbortSignal.timeout(patience)});
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return response.status === 202 ? undefined : parseJson(await response.text());
}

function showNotice(text) {
  byId("notice").hidden = !text;
  if (byId("notice").textContent !== text) byId("notice").textContent = text;
}

class Follower {
  constructor(page) {
    this.page = page;
    this.askedAt = new Map();
    byId("views").hidden = false;
    byId("days").addEventListener("focus", () => (this.wantsDays = true));
    byId("plans").addEventListener("change", (event) => {
      location.hash = new URLSearchParams({plan: event.target.value});
    });
  }

  async run() {
    try {
      showNotice(await this.refresh());
    } catch (error) {
      console.warn(error);
      showNotice("The daemon does not answer, so this may be out of date. Still trying.");
    }
    setTimeout(() => this.run(), POLL_MS);
  }

  // Returns what a person should be told, if anything.
  async refresh() {
    const {now, ready, detail, plans} = await fetchJson("plans", 5000);
    this.page.clockError = Date.parse(now) - Date.now();
    const shown = this.page.model?.schedule;
    const wanted = new URLSearchParams(location.hash.slice(1)).get("plan") ?? shown?.plan ?? plans[0]?.plan;
    const setting = plans.find(({plan}) => plan === wanted);
    this.offer(plans.map(({plan}) => plan), wanted);
    const remark = setting && await this.refreshPlan(setting);
    this.page.tick();
    if (!ready) return `The daemon is not ready (${detail}), so this may be out of date.`;
    if (wanted === undefined) return `This daemon has no plan yet (${detail}). One appears here with its first event.`;
    return setting ? remark : `This daemon does not hold the plan ${wanted} (${detail}). Another of its group may.`;
  }

  async refreshPlan(setting) {
    const name = encodeURIComponent(setting.plan);
    if (setting.plan !== this.plan) {
      [this.plan, this.days] = [setting.plan, undefined];
      this.askedAt.clear();
      this.page.reports.update(undefined);
    }
    const day = byId("days").value;
    const edition = day ? undefined : JSON.stringify(setting);
    if (edition && edition !== this.edition) this.page.show(await fetchJson(`plans/${name}`, 30000), setting);
    this.edition = edition;
    offerDays("Now", this.days ?? daysAround(new WallClock(setting).day(this.page.now())));
    try {
      if (day && (day !== this.page.day || this.isDue("day"))) this.showDay(await fetchJson(`days/${day}/${name}`, 30000), setting, day);
      if ((this.wantsDays || this.page.reports.isOpen) && this.isDue("reports")) this.showReports(await fetchJson(`reports/${name}`, 30000));
    } catch (error) {
      console.warn(error);
      return "The daemon cannot read the whole plan, so other days and the reports may be out of date. Still trying.";
    }
    return day && day !== this.page.day ? `Reading the plan for ${day}.` : "";
  }

  isDue(question) {
    return Date.now() - (this.askedAt.get(question) ?? 0) > WHOLE_PLAN_POLL_MS;
  }

  showDay(data, setting, day) {
    if (!data) return;
    this.askedAt.set("day", Date.now());
    const edition = JSON.stringify(data);
    if (day !== this.page.day || edition !== this.dayEdition) this.page.show(data.schedule, {...setting, ...data}, day);
    this.dayEdition = edition;
  }

  showReports(reports) {
    if (!reports) return;
    this.askedAt.set("reports", Date.now());
    [this.days, this.wantsDays] = [reports.days, false];
    this.page.reports.update(reports);
  }

  offer(names, wanted) {
    const select = byId("plans");
    if (JSON.stringify(names) !== this.offered) select.replaceChildren(...names.map((name) => new Option(name, name)));
    this.offered = JSON.stringify(names);
    select.hidden = names.length === 0;
    if (select.value !== wanted) select.value = wanted;
  }
}
