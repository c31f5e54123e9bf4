import { Contract, type ContractRunner, Interface, type InterfaceAbi } from "ethers";

interface TypedFactory<Typed> {
  readonly abi: InterfaceAbi;
  connect(address: string, runner?: ContractRunner | null): Typed;
}

const parsed = new WeakMap<object, Interface>();

/** As `factory.connect`, which parses the whole ABI at every call. This parses it once. */
export function attach<Typed>(factory: TypedFactory<Typed>, address: string, runner?: ContractRunner | null): Typed {
  if (!parsed.has(factory)) parsed.set(factory, new Interface(factory.abi));
  return new Contract(address, parsed.get(factory) as Interface, runner) as Typed;
}
