//! A message that cannot be read, on either side, is told of and does not end the run.

import { expect, test } from "./page.js";
import { mother } from "./tasks.js";

const LOSS = "could not be read";

/** Passes what each worker reports through `window.tamper`, which gives the reports to deliver. */
function interpose() {
  window.tamper = (report) => [report];
  window.Worker = class extends Worker {
    constructor(script) {
      super(script);
      this.addEventListener("message", (event) => {
        if (!event.isTrusted) return;
        event.stopImmediatePropagation();
        for (const data of window.tamper(event.data)) {
          this.dispatchEvent(new MessageEvent("message", { data }));
        }
      });
    }
  };
}

test.beforeEach(async ({ user, page }) => {
  await page.addInitScript(interpose);
  await user.open(mother);
  await page.locator("html[data-engines=ready]").waitFor();
});

async function expectWholeRun(user) {
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await user.goTo((await user.steps()).length);
  await expect(user.map.locator("canvas").first()).toBeVisible();
}

test("an unknown report is told of, and the run goes on", async ({ user, page }) => {
  await page.evaluate(() => {
    window.tamper = (report) => (report.Search?.Examples ? [{ Novelty: 1 }, report] : [report]);
  });
  await user.run();
  await expect(user.notice).toContainText(LOSS);
  await expect(user.notice).toContainText("Novelty");
  await expectWholeRun(user);

  await page.evaluate(() => (window.tamper = (report) => [report]));
  await user.run();
  await expect(user.notice).toHaveCount(0);
});

test("an unknown order is told of, and the run goes on", async ({ user, page }) => {
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (order) {
      if (order.Learn) post.call(this, { Novelty: 1 });
      post.call(this, order);
    };
  });
  await user.run();
  await expect(user.notice).toContainText("Novelty");
  await expectWholeRun(user);
});

test("an unknown event is told of, and costs neither the steps nor the map", async ({
  user,
  page,
}) => {
  await page.evaluate(() => {
    window.tamper = (report) => {
      if (report.Search?.Events) report.Search.Events += '{"event":"novelty"}\n';
      return [report];
    };
  });
  await user.run();
  await expect(user.notice).toContainText(LOSS);
  await expectWholeRun(user);
});

test("after an unreadable step the answer still comes, with the steps before it", async ({
  user,
  page,
}) => {
  await page.evaluate(() => {
    window.tamper = (report) => {
      const { Search: news } = report;
      if (news?.Events) news.Events = news.Events.replace('"step","number":3,', '"step",');
      return [report];
    };
  });
  await user.run();
  await expect(user.notice).toContainText(LOSS);
  await expect(user.result).toContainText("Only the first 2 steps");
  await expect(page.getByText("and one was lost")).toBeVisible();
  await user.goTo(2, "Test");
});

test("an unreadable answer fails its question, and the next is answered", async ({
  user,
  page,
}) => {
  await page.evaluate(() => {
    window.tamper = (report) => [
      report.Answer?.Transcript ? { Answer: { Transcript: 1 } } : report,
    ];
  });
  await user.press("Console");
  const ask = async (query) => {
    await user.field("Query").fill(query);
    await user.press("Solve");
  };
  await ask("X = first.");
  await expect(user.see("console")).toContainText("This was given up");
  await expect(user.notice).toContainText(LOSS);

  await page.evaluate(() => (window.tamper = (report) => [report]));
  await ask("X is 6*7.");
  await expect(user.see("console")).toContainText("X = 42");
});

test("an unreadable event in a comparison is told of", async ({ user, page }) => {
  await page.evaluate(() => {
    window.tamper = (report) =>
      report.Search?.Diagnostics ? [report, { Search: { Events: "{\n" } }] : [report];
  });
  await user.press("Compare", "Compare the strategies");
  await expect(user.see("compare").getByText(/, proved$/)).toHaveCount(4);
  await expect(user.notice).toContainText(LOSS);
});
