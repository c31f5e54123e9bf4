import { vars } from "hardhat/config";
import { HardhatPluginError } from "hardhat/plugins";
import type { HttpNetworkUserConfig } from "hardhat/types";

const CHAIN_IDS: Partial<Record<string, number>> = { ethereum: 1, sepolia: 11_155_111, base: 8453 };

/** In the order of the accounts' numbers. */
const KEY_NAMES = ["ESTUARY_PRIVATE_KEY", "ESTUARY_PROPOSER_KEY"];

/** A value from the environment, or else from Hardhat's `vars`. */
export function secret(name: string): string | undefined {
  return process.env[name]?.trim() || (vars.has(name) ? vars.get(name).trim() : undefined);
}

export function urlVariable(network: string): string {
  return `${network.toUpperCase().replaceAll("-", "_")}_RPC_URL`;
}

function privateKeys(): string[] {
  return KEY_NAMES.flatMap((name) => {
    const key = secret(name)?.replace(/^0x/i, "");
    if (key === undefined) return [];
    if (/^[0-9a-f]{64}$/i.test(key) && BigInt(`0x${key}`) !== 0n) return [`0x${key}`];
    // Hardhat's own complaint would quote the value.
    throw new HardhatPluginError("estuary", `${name} is not a private key; set it to 64 hex digits, or unset it`);
  });
}

/**
 * Ethereum, Sepolia, Base, and a network for each other `NAME_RPC_URL` in the environment. None has a default URL, so
 * nothing reaches a node that the user did not name. `localhost` signs with its node's accounts.
 */
export function configuredNetworks(): Record<string, HttpNetworkUserConfig> {
  const named = Object.keys(process.env).flatMap((variable) => {
    const [, name] = /^(?:HARDHAT_VAR_)?([A-Z0-9_]+)_RPC_URL$/.exec(variable) ?? [];
    return name && name !== "HARDHAT" ? [name.toLowerCase().replaceAll("_", "-")] : [];
  });
  const accounts = privateKeys();
  const networks = [...Object.keys(CHAIN_IDS), ...named].flatMap((name) => {
    const url = secret(urlVariable(name)) ?? "";
    if (name === "localhost") return url ? [[name, { url }]] : [];
    return [[name, { url, accounts, timeout: 60_000, ...(CHAIN_IDS[name] && { chainId: CHAIN_IDS[name] }) }]];
  });
  return Object.fromEntries(networks);
}
