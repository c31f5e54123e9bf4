import { numberToHex, zeroHash } from "viem";

interface BlockAnswer {
  result?: { number: string; hash: string; parentHash: string } | null;
}

/**
 * The blocks with which `hardhat_mine` fills a gap have no parent hash, and Ponder would take each for a reorg that it
 * cannot trace. This gives them the hash of the block before. It wraps `fetch` because a transport of our own would be
 * held to one connection's rate limit.
 */
export function mendFillerBlocks(): void {
  const send = globalThis.fetch;
  globalThis.fetch = async (input, init) => {
    const response = await send(input, init);
    const text = await response.text();
    const reply = (body: string): Response => new Response(body || null, response);
    if (!text.includes(`"parentHash":"${zeroHash}"`)) return reply(text);

    const answer = JSON.parse(text) as BlockAnswer;
    const number = Number(answer.result?.number ?? 0);
    if (!answer.result || number === 0) return reply(text);
    const call = { jsonrpc: "2.0", id: 1, method: "eth_getBlockByNumber", params: [numberToHex(number - 1), false] };
    const { url, headers } = input instanceof Request ? input : new Request(input, init);
    const asked = await send(url, { method: "POST", headers, body: JSON.stringify(call) });
    answer.result.parentHash = ((await asked.json()) as BlockAnswer).result?.hash ?? zeroHash;
    return reply(JSON.stringify(answer));
  };
}
