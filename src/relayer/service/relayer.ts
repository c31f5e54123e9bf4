import { formatEther, getAddress, type JsonRpcApiProvider, type Signer } from "ethers";
import { isConnectionFailure } from "../../chain";
import { relayArgs } from "../../croc";
import { dexSender } from "../../croc/chain";
import { Refusal, type RelayRequest, type RelayTerms } from "../api";
import { currentFees, gasLimitFor, netTip, tipCovering } from "../pricing";
import { inspect, type Inspector } from "./inspect";
import { Outbox } from "./outbox";

/** The most gas that one call may use, which bounds what one that reverts after all can cost. */
export const MAX_GAS = 1_500_000n;
/** The most calls that may wait for their simulation. */
const MAX_WAITING = 200;

/** Decides on signed calls, and sends those that pay for themselves. */
export class Relayer {
  private readonly outbox: Outbox;
  /** The nonce of the transaction that carries each signer's unmined call. */
  private readonly carriers = new Map<string, number>();
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    private readonly inspector: Inspector,
    signer: Signer,
    private readonly node: JsonRpcApiProvider,
    private readonly log: (line: string) => void,
  ) {
    this.outbox = new Outbox(signer, node, log);
  }

  async terms(): Promise<RelayTerms> {
    const { dex, relayer } = this.inspector;
    const { maxFeePerGas } = await currentFees(this.node);
    return { chainId: dex.chainId, dex: dex.address, relayer, gasPrice: `${maxFeePerGas}` };
  }

  /** Returns the hash of the call's transaction once it is broadcast, or throws a `Refusal`. */
  async relay(request: RelayRequest): Promise<string> {
    const tip = await inspect(this.inspector, request);
    if (this.waiting >= MAX_WAITING) throw new Refusal("unavailable", "too many calls are waiting; try again shortly");
    return this.inTurn(() => this.simulateAndSend(request, tip));
  }

  /** Call this now and then: it frees the account from a transaction that is not being mined. */
  async tend(): Promise<void> {
    if (!this.outbox.isEmpty) await this.inTurn(() => this.outbox.unblock());
  }

  /** Resolves when the calls accepted so far have been dealt with. */
  async drain(): Promise<void> {
    await this.queue;
  }

  /** One at a time, so that each simulation sees the calls before it, and each transaction gets the next nonce. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    this.waiting++;
    const result = this.queue.then(work).finally(() => this.waiting--);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async simulateAndSend(request: RelayRequest, tip: bigint): Promise<string> {
    const { dex, relayer } = this.inspector;
    const signer = getAddress(request.signer);
    await this.requireNoneInFlight(signer);

    const data = dex.contract.interface.encodeFunctionData("userCmdRelayer", relayArgs(request));
    const [gas, fees, { relayerTake: take }] = await Promise.all([
      this.simulate({ from: relayer, to: dex.address, data }),
      currentFees(this.node),
      dex.query.querySettings(),
    ]);
    if (gas > MAX_GAS) throw new Refusal("unsupported", `the call needs ${gas} gas, and the limit is ${MAX_GAS}`);
    const gasLimit = gasLimitFor(gas);
    const kept = netTip(tip, take);
    if (kept < gasLimit * fees.maxFeePerGas) {
      const needed = formatEther(tipCovering(gasLimit * fees.maxFeePerGas, take));
      throw new Refusal("underpaid", `the tip is ${formatEther(tip)} ETH, and the gas needs ${needed} ETH`);
    }

    // A higher cap rides out a rising base fee. Even at the cap, the transaction cannot cost more than the tip.
    const [affordable, ample] = [kept / gasLimit, 2n * fees.maxFeePerGas];
    const maxFeePerGas = affordable < ample ? affordable : ample;
    const { hash, nonce } = await this.outbox.send({ to: dex.address, data, gasLimit, ...fees, maxFeePerGas });
    this.carriers.set(signer, nonce);
    this.log(`Relayed ${hash} for ${signer}, for a tip of ${formatEther(tip)} ETH`);
    return hash;
  }

  /** Not every node simulates on top of its pending transactions, so a second call could spend the same surplus. */
  private async requireNoneInFlight(signer: string): Promise<void> {
    const firstUnmined = await this.outbox.firstUnmined();
    for (const [each, nonce] of this.carriers) if (nonce < firstUnmined) this.carriers.delete(each);
    if (this.carriers.has(signer)) throw new Refusal("busy", `a call of ${signer} is not mined yet; wait for it`);
  }

  private async simulate(transaction: { from: string; to: string; data: string }): Promise<bigint> {
    try {
      return BigInt(await this.node.send("eth_estimateGas", [transaction, "pending"]));
    } catch (error) {
      const revert = isConnectionFailure(error) ? undefined : dexSender.revertOf(error);
      throw revert ? new Refusal("reverted", revert.explanation) : error;
    }
  }
}
