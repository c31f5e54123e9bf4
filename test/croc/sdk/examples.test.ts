import { loadFixture } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { relayedExample } from "../../../examples/dex/relayed";
import { routerExample } from "../../../examples/dex/router";
import { protocolFixture } from "../../helpers/protocol";

async function outputOf(example) {
  const lines: string[] = [];
  await example((await loadFixture(protocolFixture)).book, (line) => lines.push(line));
  return lines;
}

// In a pool of 100 and 100 with a fee of 0.27%, 1 ETH buys 0.9874 and 2 ETH buy 1.955.
describe("the DEX examples", () => {
  it("lets a router make the two calls that it was approved for, and no third", async () => {
    const [, first, second, third] = await outputOf(routerExample);
    expect(first).to.match(/^Call 1: the client has 0\.9874\d+ WETH$/);
    expect(second).to.match(/^Call 2: the client has 1\.955\d+ WETH$/);
    expect(third).to.equal("Call 3: refused with RouterNotApproved");
  });

  it("relays a signed swap once, for its tip", async () => {
    const [bought, ...rest] = await outputOf(relayedExample);
    expect(bought).to.match(/^The signer has 0\.9874\d+ WETH$/);
    expect(rest).to.deep.equal(["The relayer has earned 0.01 ETH", "A replay is refused with WrongNonce"]);
  });
});
