import { formatEther } from "ethers";
import type { Locator } from "playwright-core";
import { DemoCollection__factory } from "../../typechain-types";
import { world } from "./hooks";

export const ONE = 10n ** 18n;

export const visit = (route = "") => world.page.goto(`${world.book.services.console}/#/${route}`);
export const card = (name) => world.page.getByRole("region", { name, exact: true });
export const dialog = () => world.page.getByRole("dialog");
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const choose = (scope, name) => scope.getByRole("radio", { name, exact: typeof name === "string" }).check();
export const fill = (scope, label, text) => scope.getByRole("textbox", { name: label, exact: true }).fill(text);
export const sees = (text, scope: Pick<Locator, "getByText"> = world.page) => scope.getByText(text).first().waitFor();

/** Opens a view as one of the devnet's funded accounts. */
export async function visitAs(index, route = "market/FLOOR") {
  await visit(route);
  await button(world.page, "Connect").click();
  await dialog()
    .getByRole("button", { name: `Account ${index}` })
    .click();
  return world.accounts[index].address;
}

/** The number beside a label of a quote, or under that of a figure, once there is one. */
export async function figure(scope, label) {
  const value = scope
    .locator("dl > div")
    .filter({ has: world.page.locator("dt", { hasText: label }) })
    .locator("dd");
  return parseFloat((await value.filter({ hasText: /\d/ }).first().innerText()).replaceAll(",", ""));
}

/** Waits until a form's button can be pressed, which is when its figures are those of its inputs. */
export const quoted = (scope, label) => button(scope, label).click({ trial: true });

/** Presses a form's button, and waits for the page to report `outcome`. An error that it shows fails the test. */
export async function send(scope, label, outcome) {
  const reported = world.page.getByRole("log").getByText(outcome);
  const refused = scope.getByRole("alert").first();
  await button(scope, label).click();
  await reported.or(refused).first().waitFor();
  if (!(await reported.isVisible())) throw new Error(await refused.innerText());
}

export const collection = () => DemoCollection__factory.connect(world.market.collection.address, world.accounts[9]);

/** Mints NFTs of the demo collection. */
export async function give(owner, ids) {
  await (await collection().mint(owner, ids)).wait();
}

/** The ETH that an account gains during `act`, with what it paid for gas added back. */
export async function ethGained(owner, act) {
  const { provider } = world;
  const [first, before] = [(await provider.getBlockNumber()) + 1, await provider.getBalance(owner)];
  await act();
  let gained = (await provider.getBalance(owner)) - before;
  for (let number = await provider.getBlockNumber(); number >= first; number--) {
    for (const hash of (await provider.getBlock(number))!.transactions) {
      const receipt = (await provider.getTransactionReceipt(hash))!;
      if (receipt.from === owner) gained += receipt.fee;
    }
  }
  return Number(formatEther(gained));
}
