import { expect } from "chai";
import fc from "fast-check";
import { tokenPrices } from "../../indexer/runtime/prices";

const Q96 = 2n ** 96n;

describe("A pool's prices in whole tokens", () => {
  it("are exact where they can be, and cut after 34 digits where not", () => {
    expect(tokenPrices(Q96, 0)).to.deep.equal({ token0Price: "1", token1Price: "1" });
    expect(tokenPrices(3n * Q96, 0)).to.deep.equal({ token0Price: `0.${"1".repeat(34)}`, token1Price: "9" });
    expect(tokenPrices(0n, 0)).to.deep.equal({ token0Price: "0", token1Price: "0" });
  });

  it("allow for decimals: 400,000,000 wei for a unit of USDC is 2,500 USDC for an ether", () => {
    expect(tokenPrices(20_000n * Q96, 6 - 18)).to.deep.equal({ token0Price: "2500", token1Price: "0.0004" });
  });

  it("agree with floating point at any price and decimals", () => {
    const sqrtPrice = fc
      .integer({ min: 33, max: 159 })
      .chain((bits) => fc.bigInt(2n ** BigInt(bits), 2n ** BigInt(bits + 1)));
    const property = fc.property(sqrtPrice, fc.integer({ min: -255, max: 255 }), (root, shift) => {
      const { token0Price, token1Price } = tokenPrices(root, shift);
      const expected = (Number(root) / 2 ** 96) ** 2 * 10 ** shift;
      expect(`${token0Price} ${token1Price}`).to.match(/^\d+(\.\d*[1-9])? \d+(\.\d*[1-9])?$/);
      expect(Number(token1Price) / expected).to.be.closeTo(1, 1e-12);
      expect(Number(token0Price) * expected).to.be.closeTo(1, 1e-12);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
