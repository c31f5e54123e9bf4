import { expect } from "chai";
import type { JsonRpcProvider, JsonRpcSigner } from "ethers";
import type { Browser, Page } from "playwright-core";
import type { AddressBook } from "../../src/addressBook";
import { providerFor } from "../../src/chain";
import { type Market, openMarket } from "../../src/market/market";
import { launchBrowser } from "./browser";
import { startDevnet } from "./devnet";

const PATIENCE_MS = 60_000;

/** One devnet and one browser serve every test. Each test has a page of its own, with empty storage. */
export const world = {} as {
  book: AddressBook;
  bookPath: string;
  provider: JsonRpcProvider;
  accounts: JsonRpcSigner[];
  market: Market;
  page: Page;
};

let devnet: ReturnType<typeof startDevnet> | undefined;
let browser: Browser | undefined;
let mishaps: string[];

export const mochaHooks = {
  async beforeAll(this: Mocha.Context) {
    this.timeout(600_000);
    browser = await launchBrowser();
    devnet = startDevnet();
    const book = await devnet.ready();
    const provider = providerFor(book.services.rpc, book.chainId);
    const [accounts, market] = await Promise.all([provider.listAccounts(), openMarket(provider, book, "FLOOR")]);
    Object.assign(world, { book, bookPath: devnet.bookPath, provider, accounts, market });
  },

  async beforeEach() {
    const page = (world.page = await browser!.newPage({ viewport: { width: 1360, height: 900 } }));
    const origins = Object.values(world.book.services).map((url) => new URL(url).origin);
    mishaps = [];
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => mishaps.push(`uncaught ${error.stack}`));
    page.on("dialog", (dialog) => mishaps.push(`a script opened ${dialog.message()}`));
    page.on("console", (line) => /Content Security Policy/.test(line.text()) && mishaps.push(line.text()));
    page.on("request", (request) => {
      if (!origins.includes(new URL(request.url()).origin)) mishaps.push(`loaded ${request.url()}`);
    });
  },

  async afterEach(this: Mocha.Context) {
    if (this.currentTest?.isFailed()) console.log(await world.page.locator("body").innerText());
    await world.page.close();
    expect(mishaps, "errors in the page, and requests to other sites").to.deep.equal([]);
  },

  async afterAll() {
    world.provider?.destroy();
    await Promise.all([browser?.close(), devnet?.stop()]);
  },
};
