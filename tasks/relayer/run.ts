import { UserError } from "../../src/errors";
import { quoted } from "../../src/files/errors";
import { startRelayer } from "../../src/relayer/service";
import { stopRequested } from "../devnet/chain";
import type { Session } from "../session";

export interface RelayerTaskOptions {
  host: string;
  port: number;
  rate: number;
  origins: string;
}

function parseOrigin(text: string): string {
  if (/^https?:\/\//.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new UserError(`--origins: ${quoted(text)} is not an origin; write it as https://app.example`);
}

export async function runRelayer(options: RelayerTaskOptions, session: Session): Promise<void> {
  const { host, port, rate } = options;
  if (host === "") throw new UserError("--host is empty; name an address, such as 127.0.0.1");
  if (port < 0 || port > 65_535) throw new UserError(`--port: ${port} is not a port; use 1 to 65535, or 0 for any`);
  if (rate < 1) throw new UserError(`--rate: ${rate} would refuse everything; use 1 or more`);
  const origins = options.origins
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(parseOrigin);

  const signer = await session.signer();
  await session.confirm([`${signer.address} will pay the gas of relayed calls, and earn their tips as DEX surplus.`]);
  const relayer = await startRelayer({ signer, book: session.book, host, port, rate, origins, log: session.say });
  const [{ url, address }, stopping] = [relayer, stopRequested()];
  session.report({ url, address }, [`Relayer ${url}; Ctrl-C stops it`]);
  await stopping;
  await relayer.stop();
}
