import { expect } from "chai";
import { Interface, makeError } from "ethers";
import { logsFrom, sender, unlessReverted } from "../../src/chain";
import { UserError } from "../../src/errors";

const ABI = ["error TooLate(uint256 deadline)", "error Odd(uint8)"];
const reverting = (name, ...args) => ({ error: { data: { data: new Interface(ABI).encodeErrorResult(name, args) } } });

describe("talking to a chain", () => {
  const { explained } = sender([ABI], { TooLate: ([deadline]) => `it was due at ${deadline}` });
  const failures = {
    "a known error": [reverting("TooLate", 5), "cannot try: it was due at 5"],
    "an error with no words of its own": [reverting("Odd", 3), "a contract reverted with Odd(3)"],
    "a reason with an escape code": [reverting("Error", "\u001b[2J"), 'reverted with "\\u001b[2J"'],
    "a reason that is a key of every object": [reverting("Error", "constructor"), 'reverted with "constructor"'],
    "bytes that only start like an error": [{ data: "0x08c379a0ff" }, "reverted with data 0x08c379a0ff"],
    "too little ETH": [makeError("no", "INSUFFICIENT_FUNDS"), "the account has too little ETH"],
    "a wallet that declines": [makeError("no", "ACTION_REJECTED"), "the wallet declined"],
  };
  for (const [name, [error, message]] of Object.entries(failures)) {
    it(`has words for ${name}`, () =>
      expect(explained("try", Promise.reject(error))).to.be.rejectedWith(UserError, message));
  }

  it("takes neither a bug nor a node's failure for a revert", async () => {
    await expect(explained("try", Promise.reject(new TypeError("bug")))).to.be.rejectedWith(TypeError);
    const limited = makeError("missing revert data", "CALL_EXCEPTION", {
      data: null,
      info: { error: { message: "rate limit" } },
    });
    await expect(unlessReverted(Promise.reject(limited))).to.be.rejected;
    expect(await unlessReverted(Promise.reject(reverting("Odd", 1)))).to.equal(undefined);
  });

  it("reads every log once from a node that limits the range, and gives up on one that refuses all", async () => {
    const read = async (limit) => {
      const getLogs = async ({ fromBlock, toBlock }) => {
        if (toBlock - fromBlock >= limit) throw new Error("range too wide");
        return Array.from({ length: toBlock - fromBlock + 1 }, (_, index) => fromBlock + index);
      };
      const logs = [];
      for await (const log of logsFrom({ getBlockNumber: async () => 999, getLogs }, {}, 0)) logs.push(log);
      return logs;
    };
    expect(await read(100)).to.deep.equal([...Array(1000).keys()]);
    await expect(read(0)).to.be.rejectedWith("range too wide");
  });
});
