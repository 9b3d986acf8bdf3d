import { readFileSync } from "node:fs";

import { button, drop, edgelab, expect, exported, inspect, moment, open, region, test, writeFile } from "./support.js";

const dialog = (page) => page.getByRole("dialog");
const dataSets = (page) => page.getByRole("list", { name: "Data sets" }).getByRole("listitem");
const APS = "lat,lon\n48,11.5\n48.005,11.5\n48.01,11.5\n";
const BACKDROP = '{"type": "LineString", "coordinates": [[11.49, 48], [11.51, 48.01]]}';

/** Two mobiles that shuttle north and south for an hour. */
function writeTrace() {
  const fix = (id, minute) => `${id},${1.2e9 + minute * 60},${48 + Math.abs((minute % 10) - 5) / 500},11.5\n`;
  const rows = ["<b>x</b>", "=1+1"].flatMap((id) => Array.from({ length: 61 }, (_, minute) => fix(id, minute)));
  return writeFile("taxis.csv", `id,time,lat,lon\n${rows.join("")}`);
}

async function use(page, file, choice) {
  await drop(page, file);
  await button(page, choice).click();
  await expect(dialog(page)).toBeHidden();
}

const expectTrace = (page) => expect(page.getByText("Imported trace: taxis.csv")).toBeVisible();

test("a trace, APs and a backdrop give the command line's results, and outlast a reload", async ({ page }) => {
  const [trace, aps, backdrop] = [writeTrace(), writeFile("aps.csv", APS), writeFile("map.json", BACKDROP)];
  await open(page);
  await use(page, trace, "Use the paper's settings");
  await use(page, aps, "Use this list of APs");
  await use(page, backdrop, "Use this backdrop");
  const expected = edgelab("run", "streaming", "--trace", trace, "--aps", aps, "--backdrop", backdrop, "--format", "json");
  await expect.poll(() => exported(page, "Results as JSON")).toBe(expected);

  await page.reload();
  await expectTrace(page);
  await inspect(page, "Mobile", 1);
  await expect(region(page, "Inspector")).toContainText("(<b>x</b>)");
  expect(await exported(page, "Results as JSON")).toBe(expected);

  await button(page, "Import").click();
  await expect(dataSets(page)).toHaveCount(3);
  await dataSets(page).filter({ hasText: "aps.csv" }).getByRole("button", { name: "Remove" }).click();
  await expect(dataSets(page)).toHaveCount(2);
  await page.waitForTimeout(500);
  await page.reload();
  await expect(dialog(page)).toContainText("needs the list of APs aps.csv. Import it");
});

test("unknown columns are mapped by hand, and the preview tells what was dropped", async ({ page }) => {
  const file = writeFile("fahrten.csv", "wer;wann;breite;länge\na;1211029204;52,5;13,4\na;1211029264;52,6;13,4\na;bald;1;2\n");
  await open(page);
  await drop(page, file);
  for (const [column, role] of [["wer", "id"], ["wann", "time"], ["breite", "lat"], ["länge", "lon"]]) {
    await page.getByLabel(`Meaning of ${column}`).selectOption(role);
  }
  await button(page, "Read with these columns").click();
  await expect(dialog(page)).toContainText(/Mobiles\s*1\s*Fixes\s*2\s*From\s*2008-05-17 13:00:04 UTC/);
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText("Dropped 1 malformed line");
});

test("a data set that the page packs opens a link from beside the page", async ({ page }) => {
  const trace = writeTrace();
  await open(page);
  await drop(page, trace);
  const download = page.waitForEvent("download");
  await button(page, "Save packed").click();
  const [name, path] = [(await download).suggestedFilename(), await (await download).path()];
  expect(name).toBe(`${JSON.parse(edgelab("inspect", path, "--format", "json")).hash}.edgelab`);

  await page.route(`**/data/${name}`, (route) => route.fulfill({ body: readFileSync(path) }));
  await page.goto(`./${edgelab("link", "streaming", "--trace", trace).trim()}`);
  await page.reload();
  await expectTrace(page);
  await expect(dialog(page)).toBeHidden();
});

test("a hosted file with other content is not taken", async ({ page }) => {
  const link = edgelab("link", "streaming", "--trace", writeTrace()).trim();
  await page.route("**/data/taxis.csv", (route) => route.fulfill({ body: "id,t,x,y\na,0,1,2\na,9,3,4\n" }));
  await page.goto(`./${link}`);
  await expect(dialog(page)).toContainText("The content of this one differs");
});

const STORES = {
  "storage is full": () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
  "no IndexedDB": () => Object.defineProperty(window, "indexedDB", { value: undefined }),
};
for (const [cause, breakStore] of Object.entries(STORES)) {
  test(`the run goes on with a message: ${cause}`, async ({ page }) => {
    await page.addInitScript(breakStore);
    await open(page);
    await use(page, writeTrace(), "Use the paper's settings");
    await expectTrace(page);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect.poll(() => moment(page)).toBeGreaterThan(0);
  });
}

test("a long import shows progress and can be cancelled", async ({ page }) => {
  const file = writeFile("long.csv", `id,time,lat,lon\n${"a,2008-05-17 13:00:04,48,11\n".repeat(4_000_000)}`);
  await open(page);
  await drop(page, file);
  await dialog(page).getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByLabel("Choose files")).toBeAttached();
  await use(page, writeTrace(), "Use the paper's settings");
  await expectTrace(page);
});
