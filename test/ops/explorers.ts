import { getAddress, keccak256, toUtf8Bytes } from "ethers";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";

/**
 * Stands in for Etherscan (at `/api`) and Sourcify (at `/sourcify`). It checks each request's form as they do, and
 * keeps what it was given for a test to judge. `answer`, if set, may reply to an Etherscan request in its place.
 */
export async function explorerStandIn(apiKey, chainId) {
  const explorer = { url: "", sources: new Map(), proxies: new Map(), sourcified: new Map(), answer: undefined };
  const ok = (result) => ({ status: "1", message: "OK", result });
  const notOk = (result) => ({ status: "0", message: "NOTOK", result });

  function etherscan(query) {
    if (query.apikey !== apiKey) return notOk(`Invalid API Key (${query.apikey})`);
    if (query.chainid !== `${chainId}` || query.module !== "contract") return notOk("Missing or unsupported chainid");
    switch (query.action) {
      case "getsourcecode":
        return ok([{ SourceCode: explorer.sources.has(getAddress(query.address)) ? "…" : "" }]);
      case "verifysourcecode": {
        const [file, name] = query.contractname.split(":");
        const input = JSON.parse(query.sourceCode);
        if (!input.sources[file]?.content.includes(`contract ${name}`)) return ok("failing");
        const [compiler, args] = [query.compilerversion, query.constructorArguements];
        explorer.sources.set(getAddress(query.contractaddress), { name, compiler, args });
        return ok("passing");
      }
      case "checkverifystatus":
        return query.guid === "passing" ? ok("Pass - Verified") : notOk("Fail - Unable to verify");
      case "verifyproxycontract":
        if (!explorer.sources.has(query.expectedimplementation)) return ok("failing");
        explorer.proxies.set(getAddress(query.address), query.expectedimplementation);
        return ok("passing");
      case "checkproxyverification":
        return query.guid === "passing"
          ? ok("The proxy's implementation is found")
          : notOk("The implementation is not verified");
    }
  }

  function sourcify({ address, chain, files }) {
    const { sources, settings } = JSON.parse(files["metadata.json"]);
    const isIntact = Object.keys(sources).every(
      (name) => keccak256(toUtf8Bytes(files[name] ?? "")) === sources[name].keccak256,
    );
    if (!isIntact || chain !== `${chainId}`) return { error: "The sources do not match the metadata" };
    explorer.sourcified.set(address, Object.values(settings.compilationTarget)[0]);
    return { result: [{ address, status: "partial" }] };
  }

  function reply({ pathname, searchParams }, body) {
    if (pathname === "/sourcify") return sourcify(JSON.parse(body));
    if (pathname === "/sourcify/check-all-by-addresses") {
      const address = searchParams.get("addresses");
      return [
        explorer.sourcified.has(address)
          ? { address, chainIds: [{ status: "partial" }] }
          : { address, status: "false" },
      ];
    }
    const query = Object.fromEntries([...searchParams, ...new URLSearchParams(body)]);
    const refusal = explorer.answer?.(query);
    return refusal ? notOk(refusal) : etherscan(query);
  }

  const server = createServer(async (request, response) => {
    const answer = reply(new URL(request.url, explorer.url), await text(request));
    response.setHeader("content-type", "application/json").end(JSON.stringify(answer));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  explorer.url = `http://127.0.0.1:${server.address()["port"]}`;
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return Object.assign(explorer, { close });
}
