import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { network } from "hardhat";
import { providerFor } from "../../src/chain";
import { runDemo } from "../../tasks/devnet/demo";
import { specFrom } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";

describe("the devnet's day of trading", () => {
  it("runs whole on editions at the lowest price, where the DEX's ticks are negative", async () => {
    const { book } = await loadFixture(protocolFixture);
    const spec = await specFrom({ collection: "demo-1155", pool: "{ price: 1 gwei, fee: 0.01% }", dex: "{ nfts: 3 }" });
    const { trades, events } = await runDemo(providerFor(network.provider, book.chainId), book, spec, () => {});
    expect(trades).to.have.length(8);
    expect(events.join("\n")).to.include("The bidder claims").and.not.include("Skipped");
  });
});
