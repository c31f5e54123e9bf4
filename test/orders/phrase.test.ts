import { expect } from "chai";
import { parseEther as eth } from "ethers";
import { UserError } from "../../src/errors";
import { parseOrder } from "../../src/orders/phrase";

describe("an order in words", () => {
  const understood: [string, string, string, string, bigint[]?][] = [
    ["buy 2 at 1.2 ETH", "buy", "2", "1.2"],
    ["  BUY 1 NFT @ 1.2eth each ", "buy", "1", "1.2"],
    ["buy .5 floor at 3", "buy", "0.5", "3"],
    ["sell 1.5 vTokens at 300 gwei", "sell", "1.5", "0.0000003"],
    ["sell ids 3,7 0x10 at 2 ETH", "sell", "3", "2", [3n, 7n, 16n]],
    ["sell id #3 at ２ ETH", "sell", "1", "2", [3n]],
  ];
  for (const [phrase, side, size, limit, ids = []] of understood) {
    it(`understands "${phrase}"`, () => {
      expect(parseOrder(phrase, "FLOOR")).to.deep.equal({ side, size: eth(size), limit: eth(limit), ids });
    });
  }

  const refused = {
    "sell 2 at 2 ETH": "say what to sell",
    "sell 2 NFTs at 2 ETH": "say what to sell",
    "sell ids at 2 ETH": "names no ids",
    "sell ids 1.23E+76 at 2 ETH": "rounded by a spreadsheet",
    "buy ids 3 4 at 1 ETH": "a bid takes a count",
    "buy 2": "is not an order",
    "hold 2 at 1 ETH": "is not an order",
    "buy -2 at 1 ETH": "is not an amount",
    "buy 2 at 1,2 ETH": "is not an amount of ETH",
    "buy 2 at 1 USD": "is not an amount of ETH",
    "buy 0.0000000000000000001 at 1": "at most 18 decimals",
  };
  for (const [phrase, message] of Object.entries(refused)) {
    it(`refuses "${phrase}"`, () => expect(() => parseOrder(phrase, "FLOOR")).to.throw(UserError, message));
  }
});
