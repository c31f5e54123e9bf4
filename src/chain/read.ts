import { type BlockTag, type Filter, isError, type Log, type Provider } from "ethers";
import { isConnectionFailure } from "./network";
import { nodeMessage, revertData } from "./revert";

/** Creation code that returns `block.timestamp`. */
const CLOCK = "0x425f5260205ff3";
const CALLS_AT_ONCE = 200;
/** A node that refuses the logs of this few blocks has some other trouble than the size of the range. */
const SMALLEST_PAGE = 8;

/** The time that a transaction sent now would see. A quiet chain's latest block can be long past. */
export async function chainTime(provider: Provider, blockTag: BlockTag = "pending"): Promise<number> {
  return Number(await provider.call({ data: CLOCK, blockTag }));
}

/** A call's answer, or nothing if the contract reverts or lacks the function. A node's own failure still throws. */
export async function unlessReverted<T>(call: Promise<T>): Promise<T | undefined> {
  try {
    return await call;
  } catch (error) {
    const reverted =
      revertData(error) !== undefined || /revert|invalid (opcode|jump)|out of gas/i.test(nodeMessage(error));
    if (reverted || isError(error, "BAD_DATA")) return undefined;
    throw error;
  }
}

export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Makes a call for each item, a few hundred at a time. */
export async function readEach<T, Answer>(items: readonly T[], read: (item: T) => Promise<Answer>): Promise<Answer[]> {
  const answers: Answer[] = [];
  for (const chunk of chunksOf(items, CALLS_AT_ONCE))
    answers.push(...(await Promise.all(chunk.map((item) => read(item)))));
  return answers;
}

/** The logs from `fromBlock` on, oldest first, in pages that shrink until the node accepts them. */
export async function* logsFrom(
  provider: Provider,
  filter: Pick<Filter, "address" | "topics">,
  fromBlock: number,
): AsyncGenerator<Log> {
  const latest = await provider.getBlockNumber();
  for (let page = latest - fromBlock + 1; fromBlock <= latest;) {
    let logs: Log[];
    try {
      logs = await provider.getLogs({ ...filter, fromBlock, toBlock: Math.min(latest, fromBlock + page - 1) });
    } catch (error) {
      if (page <= SMALLEST_PAGE || (isConnectionFailure(error) && !isError(error, "SERVER_ERROR"))) throw error;
      page = Math.ceil(page / 4);
      continue;
    }
    yield* logs;
    fromBlock += page;
  }
}
