import { world } from "./hooks";

/** Injects a wallet (EIP-6963) that has the devnet sign for it. A test changes the returned state to put it wrong. */
export async function injectWallet(address) {
  const state = { chainId: world.book.chainId, extraNonces: 0, declines: false };
  const hex = (number) => `0x${number.toString(16)}`;

  await world.page.exposeFunction("askWallet", async ({ method, params = [] }) => {
    if (method === "eth_accounts" || method === "eth_requestAccounts") return { result: [address] };
    if (method === "eth_chainId") return { result: hex(state.chainId) };
    if (method === "eth_sendTransaction" && state.declines) return { error: { code: 4001, message: "User rejected" } };
    if (method === "wallet_switchEthereumChain") {
      state.chainId = Number((params as { chainId: string }[])[0].chainId);
      return { result: null };
    }
    const result = await world.provider.send(method, params);
    return { result: method === "eth_getTransactionCount" ? hex(Number(result) + state.extraNonces) : result };
  });
  await world.page.addInitScript(`
    const provider = {
      async request(call) {
        const { result, error } = await askWallet(call);
        if (error) throw error;
        return result;
      },
    };
    const info = { uuid: "1", rdns: "test.wallet", name: "Test Wallet", icon: "data:image/svg+xml,<svg/>" };
    addEventListener("eip6963:requestProvider", () =>
      dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail: { info, provider } })),
    );
  `);
  return state;
}
