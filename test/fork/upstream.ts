import canonicalFactory from "@uniswap/v3-core/artifacts/contracts/UniswapV3Factory.sol/UniswapV3Factory.json";
import { concat, ContractFactory, MaxUint256, parseEther } from "ethers";
import hre from "hardhat";
import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { sortTokens, sqrtPriceAtTick } from "../../src/amm";
import { providerFor } from "../../src/chain";
import { scratchChain } from "../../tasks/protocol/scratch";
import * as typed from "../../typechain-types";

/** An id that Hardhat has no hardfork history for. */
export const CHAIN_ID = 4242;
export const KEY = "k3y-0f-the-node-0123456789";

/** Code that sends whatever ether it is given on to address 0xdead, and so answers no NFT receiver check. */
const SWEEPER = "0x5f5f5f5f3461dead5af100";

/** Uniswap's factory with a pool of WETH and a token, and a collection of which a few wallets hold ids 0 to 39. */
export async function furnish(provider, weth = undefined) {
  const accounts = await provider.listAccounts();
  const [maker, ...holders] = accounts.slice(10, 15);
  const wrapped = weth ? typed.DevWETH__factory.connect(weth, maker) : await new typed.DevWETH__factory(maker).deploy();
  const token = await new typed.Token__factory(maker).deploy();
  const callee = await new typed.PoolCallee__factory(maker).deploy();
  const factory = await new ContractFactory(canonicalFactory.abi, canonicalFactory.bytecode, maker).deploy();
  const tokens = sortTokens(wrapped.target, token.target);
  await factory.createPool(...tokens, 3000);
  const pool = typed.IUniswapV3Pool__factory.connect(await factory.getPool(...tokens, 3000), maker);
  await pool.initialize(sqrtPriceAtTick(0));
  await wrapped.deposit({ value: parseEther("2000") });
  await token.mint(maker, parseEther("2000"));
  for (const each of [wrapped, token]) await each.approve(callee, MaxUint256);
  await callee.mint(pool, maker, -887_220, 887_220, parseEther("1000"));

  const collection = await new typed.Nft__factory(maker).deploy();
  for (const [at, holder] of holders.entries()) await collection.mint(holder, at * 10, 10);
  return { weth: wrapped.target, pool: pool.target, collection: collection.target, holders };
}

/** A node behind a key. It notes what it is asked, and `interfere` may answer in its place with `[status, body]`. */
export async function keyedNode(chain) {
  const node = { url: "", asked: [], interfere: undefined, close: undefined };
  const server = createServer(async (request, response) => {
    const call = await json(request);
    const { id, method, params } = call;
    node.asked.push(method);
    const denial = request.url !== `/v2/${KEY}` && [401, { error: { message: `bad path ${request.url}` } }];
    const [status, body] =
      denial ||
      node.interfere?.(call) ||
      (await chain.send(method, params).then(
        (result) => [200, { result }],
        ({ message }) => [200, { error: { code: -32_000, message } }],
      ));
    response.writeHead(status, { "Retry-After": "0" });
    response.end(typeof body === "string" ? body : JSON.stringify({ jsonrpc: "2.0", id, ...body }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  node.url = `http://127.0.0.1:${server.address().port}/v2/${KEY}`;
  node.close = () => server.close().closeAllConnections();
  return node;
}

/** A chain like a real one: it has Uniswap and a collection, and its first account has been delegated to a sweeper. */
export async function startUpstream() {
  const chain = await scratchChain(hre.config, { chainId: CHAIN_ID, accounts: hre.config.networks.hardhat.accounts });
  const provider = providerFor(chain, CHAIN_ID);
  const things = await furnish(provider);
  const sweeper = "0x00000000000000000000000000000000005e3e9e";
  await chain.send("hardhat_setCode", [sweeper, SWEEPER]);
  await chain.send("hardhat_setCode", [(await provider.getSigner(0)).address, concat(["0xef0100", sweeper])]);
  await chain.send("evm_mine", []);
  return { ...things, provider, node: await keyedNode(chain) };
}
