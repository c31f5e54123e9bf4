import { expect } from "chai";
import { ethers } from "hardhat";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { marketText } from "../helpers/markets";
import { runTask, servedChain, taskJson } from "../helpers/tasks";

/** For a `describe`: a served chain, and the tasks as someone uses them on the market FLOOR. */
export function desk() {
  const chain = servedChain();
  const onFloor = ({ ids, ...options } = {}) => ({ symbol: "FLOOR", ...(ids && { ids: ids.map(String) }), ...options });
  const write = (name, content) => {
    writeFileSync(join(chain.folder, name), content);
    return join(chain.folder, name);
  };
  return {
    chain,
    write,
    launch: (settings, options = {}) =>
      taskJson("market:launch", { file: write("market.yaml", marketText(settings)), ...options }),
    run: (task, options) => taskJson(task, onFloor(options)),
    text: async (task, options) => (await runTask(task, onFloor(options))).stdout,

    /** Expects a task to fail with one line, having sent nothing. */
    async refuses(task, options, message) {
      const block = await ethers.provider.getBlockNumber();
      const { code, stderr } = await runTask(task, task.startsWith("market:") ? options : onFloor(options));
      expect(stderr).to.match(/^Error: .*\n$/);
      expect(stderr).to[typeof message === "string" ? "include" : "match"](message);
      expect([code, await ethers.provider.getBlockNumber()]).to.deep.equal([1, block]);
    },
  };
}
