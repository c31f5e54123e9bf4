import { useMutation } from "@tanstack/react-query";
import type { Signer } from "ethers";
import { type FormEvent, type ReactElement, type ReactNode, useState } from "react";
import { Dialog } from "../components/Dialog";
import { Lines } from "../components/Figures";
import { Problem } from "../components/Notice";
import { announce } from "../components/Toasts";
import { abandon, hashOf, refresh } from "../data/cache";
import { useChain } from "../data/read";
import { ConnectButtons } from "../wallet/WalletMenu";
import { useWallet } from "../wallet/WalletProvider";
import { type Offer, type Prepared, prepareFor, type Signable } from "./offer";

/** A quote costs dozens of calls, so it waits for a pause in the typing. */
const TYPING_MS = 200;

interface CheckoutProps {
  /** The button's text. */
  label: string;
  /** Everything that `offer` depends on. */
  inputs: unknown[];
  /** Absent until the form is filled in. */
  offer?: () => Promise<Offer>;
  /** Called once the transaction has been mined. */
  onDone(): void;
  /** Shown in place of the figures while there is no offer. */
  hint?: string;
  /** The form's fields. */
  children?: ReactNode;
}

/** A form that shows what its inputs would do, or why they cannot, and then sends exactly that. */
export function Checkout({ label, inputs, offer, onDone, hint, children }: CheckoutProps): ReactElement {
  const { address, signer, fault } = useWallet();
  const key = ["offer", address, ...inputs];
  const sending = useMutation({
    mutationFn: (chosen: { signable: Signable; signer: Signer; inputs: string }) => chosen.signable.send(chosen.signer),
    // A quote that is under way could see the transaction mined, and report its effects as an obstacle.
    onMutate: () => abandon("chain", key),
    onSuccess: (outcome) => {
      announce(outcome);
      onDone();
    },
    onSettled: () => void refresh("chain"),
  });
  const read = async (signal: AbortSignal): Promise<Prepared> => {
    await new Promise((resolve) => setTimeout(resolve, TYPING_MS));
    signal.throwIfAborted();
    return prepareFor(address, await (offer as () => Promise<Offer>)());
  };
  const quote = useChain(key, read, {
    enabled: offer !== undefined && !sending.isPending,
    keepPrevious: true,
    fleeting: true,
  });

  const shown = offer && !quote.error ? quote.data : undefined;
  const signable = quote.isPlaceholderData ? undefined : shown?.signable;
  const obstacle = offer && (quote.error ?? (quote.isPlaceholderData ? undefined : shown?.obstacle));
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (signable && signer && !sending.isPending) sending.mutate({ signable, signer: signer(), inputs: hashOf(key) });
  }

  return (
    <form className="stack" onSubmit={submit}>
      <fieldset className="stack" disabled={sending.isPending}>
        {children}
        {shown && (
          <div className="stack quote" aria-busy={quote.isPlaceholderData}>
            {shown.choice}
            <Lines lines={[...shown.lines, ...(shown.signable?.lines ?? [])]} total={shown.total} />
          </div>
        )}
      </fieldset>
      {!shown && !obstacle && (offer || hint) && <p className="empty">{offer ? "Getting a quote…" : hint}</p>}
      {sending.variables?.inputs === hashOf(key) && <Problem error={sending.error} />}
      <Problem error={obstacle} />
      {address ? (
        <button className="button primary large" aria-disabled={!signable || !signer || sending.isPending}>
          {fault ? "Your wallet cannot sign here" : sending.isPending ? "Signing and sending…" : label}
        </button>
      ) : (
        <ConnectButtons />
      )}
    </form>
  );
}

interface ReviewProps {
  label: string;
  title: string;
  /** A `Checkout`, which calls `close` when it is done. */
  children(close: () => void): ReactNode;
}

/** A small button whose action is reviewed in a dialog. */
export function Review({ label, title, children }: ReviewProps): ReactElement {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" className="button" aria-label={title} onClick={() => setOpen(true)}>
        {label}
      </button>
      {open && (
        <Dialog title={title} onClose={close}>
          {children(close)}
        </Dialog>
      )}
    </>
  );
}
