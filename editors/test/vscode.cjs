// What a user does in VS Code: sees errors and hints, hovers, takes a fix, renames, and runs.
const { chromium } = require("playwright-core");

async function use(page, url, screenshots) {
  const keys = page.keyboard;
  const see = async (selector, hasText) => {
    const found = page.locator(selector, { hasText }).first();
    await found.waitFor({ timeout: 90_000 });
    console.log("ok", selector, hasText ?? "");
    return found;
  };
  const goTo = async (place) => {
    await keys.press("Control+g");
    await (await see(".quick-input-box input")).fill(`:${place}`);
    await see(".quick-input-list .monaco-list-row", "Go to line");
    await keys.press("Enter");
  };
  await page.goto(url);
  await (await see(".explorer-folders-view .monaco-list-row", "shifts.mzn")).dblclick();
  await see('#status\\.problems a[aria-label="Errors: 2"]');
  await see(".view-line", "×60");
  await goTo("7:14");
  await keys.press("Control+k");
  await keys.press("Control+i");
  await see(".monaco-hover", "inferred");
  await page.screenshot({ path: `${screenshots}/vscode-hover.png` });
  await keys.press("Escape");

  await goTo("11:21");
  await keys.press("Control+.");
  await see(".action-widget .monaco-list-row", "60@minute");
  await keys.press("Enter");
  await see(".view-line", "60@minute");
  await goTo("12:20");
  await keys.press("Control+Backspace");
  await keys.insertText("work");
  await see('#status\\.problems a[aria-label="No Problems"]');

  await goTo("4:12");
  await keys.press("F2");
  await (await see(".rename-input")).fill("longest");
  await keys.press("Enter");
  await see(".view-line", /work\s<=\slongest/);

  await keys.press("F1");
  await (await see(".quick-input-box input")).fill(">mznu: Run");
  for (const choice of ["mznu: Run", "monday.dzn", "Gecode"]) {
    await (await see(".quick-input-list .monaco-list-row", choice)).click();
  }
  await see(".xterm-rows", /work\s=\s480/);
}

async function main(executablePath, url, screenshots) {
  const args = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"];
  const browser = await chromium.launch({ executablePath, args });
  const page = await browser.newPage({ viewport: { width: 1000, height: 560 } });
  await page.route((it) => it.hostname !== "127.0.0.1", (route) => route.abort());
  try {
    await use(page, url, screenshots);
  } finally {
    await page.screenshot({ path: `${screenshots}/vscode-last.png` });
    await browser.close();
  }
}

main(...process.argv.slice(2));
