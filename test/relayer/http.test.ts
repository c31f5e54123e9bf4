import { setBalance } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { ZeroAddress } from "ethers";
import { UserError } from "../../src/errors";
import { fetchTerms, postCall } from "../../src/relayer";
import { startRelayer } from "../../src/relayer/service";
import { MAX_BODY_BYTES } from "../../src/relayer/service/http";
import { servedRelayer } from "./fixture";

describe("the relayer's HTTP service", () => {
  const t = servedRelayer();
  const send = (path, init = {}) => fetch(`${t.relayer.url}${path}`, init);
  async function refusal(path, init = {}) {
    const response = await send(path, init);
    const { code, message } = (await response.json()).error;
    return `${response.status} ${code}: ${message}`;
  }
  const posting = (body) => refusal("/relay", { method: "POST", body, duplex: "half" });

  it("listens on loopback, and states its terms", async () => {
    expect(t.relayer.url).to.match(/^http:\/\/127\.0\.0\.1:\d+$/);
    const { dex } = t.world;
    expect(await fetchTerms(`${t.relayer.url}/`, dex)).to.include({ dex: dex.address, relayer: t.relayer.address });
    await expect(fetchTerms(t.relayer.url, { ...dex, address: ZeroAddress })).to.be.rejectedWith("another deployment");
  });

  it("says what is wrong with a request", async () => {
    const request = await t.signed(await t.trader("a"));
    for (const body of ["", "{", "null", "[]"]) {
      expect(await posting(body)).to.match(/^400 malformed: the body must be a JSON object with signer, callpath/);
    }
    expect(await posting(JSON.stringify({ ...request, cmd: "0x1" }))).to.match(/^400 malformed: cmd: must be bytes/);
    expect(await posting(JSON.stringify({ ...request, callpath: 9999 }))).to.match(/^400 malformed: callpath/);
    expect(await posting(JSON.stringify({ ...request, signer: "me" }))).to.match(/^400 malformed: signer/);
    expect(await refusal("/relay")).to.match(/^404 not-found: .*POST \/relay/);
  });

  it("sends only to the DEX, and no value, whatever else a request holds", async () => {
    const request = { ...(await t.signed(await t.trader("a"))), to: t.world.bob.address, value: "1" };
    const sent = await t.world.provider.getTransaction(await postCall(t.relayer.url, request));
    expect([sent!.to, sent!.value]).to.deep.equal([t.world.dex.address, 0n]);
  });

  it("limits the body, whether or not its length is declared", async () => {
    const large = " ".repeat(MAX_BODY_BYTES + 1);
    expect(await posting(large)).to.match(/^413 too-large/);
    expect(await posting(new Blob([large]).stream())).to.match(/^413 too-large/);
  });

  it("limits the rate, whoever a request claims to come from", async () => {
    await t.restart({ rate: 3 });
    const responses: Response[] = [];
    for (const caller of "abcd") responses.push(await send("/terms", { headers: { "x-forwarded-for": caller } }));
    expect(responses.map(({ status }) => status)).to.deep.equal([200, 200, 200, 429]);
    expect(Number(responses[3].headers.get("retry-after"))).to.be.within(1, 60);
  });

  it("answers pages on this machine, and those of the origins that it was given", async () => {
    await t.restart({ origins: ["https://app.example"] });
    async function allows(origin) {
      const headers = { origin, "access-control-request-method": "POST" };
      const answers = [
        await send("/relay", { method: "OPTIONS", headers }),
        await send("/relay", { method: "POST", headers }),
      ];
      return answers.map((answer) => answer.headers.get("access-control-allow-origin") === origin);
    }
    for (const origin of ["http://127.0.0.1:5173", "http://localhost:3000", "https://app.example"]) {
      expect(await allows(origin)).to.deep.equal([true, true]);
    }
    expect(await allows("http://localhost.other.example")).to.deep.equal([false, false]);
  });

  it("keeps its own failures to its log, and serves again once they are mended", async () => {
    const request = await t.signed(await t.trader("a"));
    await setBalance(t.relayer.address, 1);
    expect(await posting(JSON.stringify(request))).to.match(/^503 unavailable: the relayer cannot use/);
    expect(t.log.at(-1)).to.match(/^Failed: .*funds/);
    await setBalance(t.relayer.address, 10n ** 18n);
    await postCall(t.relayer.url, request);
  });

  it("does not start on a port in use, or without ETH for gas", async () => {
    const { provider, book } = t.world;
    const [signer, port] = [await provider.getSigner(18), Number(new URL(t.relayer.url).port)];
    await expect(startRelayer({ signer, book, port })).to.be.rejectedWith(UserError, "it is in use");
    await setBalance(signer.address, 0);
    await expect(startRelayer({ signer, book })).to.be.rejectedWith(UserError, "has no ETH for gas");
  });

  it("is reported as absent once it has stopped", async () => {
    await t.relayer.stop();
    await expect(fetchTerms(t.relayer.url, t.world.dex)).to.be.rejectedWith(UserError, "does not answer");
  });
});
