// Follows the daemon: asks for the short list of plans twice a second, and for a schedule only when it is new.

const POLL_MS = 500;

async function fetchJson(path, patience) {
  const response = await fetch(path, {cache: "no-store", signal: AbortSignal.timeout(patience)});
  if (!response.ok) throw new Error(`${path}: ${response.status}`);
  return parseJson(await response.text());
}

function showNotice(text) {
  byId("notice").hidden = !text;
  if (byId("notice").textContent !== text) byId("notice").textContent = text;
}

class Follower {
  constructor(page) {
    this.page = page;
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
    if (setting) {
      const edition = JSON.stringify(setting);
      if (edition !== this.edition) this.page.show(await fetchJson(`plans/${encodeURIComponent(wanted)}`, 30000), setting);
      this.edition = edition;
    }
    this.page.tick();
    if (!ready) return `The daemon is not ready (${detail}), so this may be out of date.`;
    if (wanted === undefined) return `This daemon has no plan yet (${detail}). One appears here with its first event.`;
    return setting ? "" : `This daemon does not hold the plan ${wanted} (${detail}). Another of its group may.`;
  }

  offer(names, wanted) {
    const select = byId("plans");
    if (JSON.stringify(names) !== this.offered) select.replaceChildren(...names.map((name) => new Option(name, name)));
    this.offered = JSON.stringify(names);
    select.hidden = names.length === 0;
    if (select.value !== wanted) select.value = wanted;
  }
}
