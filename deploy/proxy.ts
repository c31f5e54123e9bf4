import type {
  ArgumentType,
  ContractFuture,
  IgnitionModuleBuilder,
  NamedArtifactContractAtFuture,
  NamedArtifactContractDeploymentFuture,
} from "@nomicfoundation/ignition-core";

/**
 * Puts an implementation behind a transparent proxy that `governance` may upgrade. The initialiser runs in the proxy's
 * constructor, so nobody can come between the two; it sees the deploying account as its caller.
 */
export function behindProxy<Name extends string>(
  m: IgnitionModuleBuilder,
  implementation: NamedArtifactContractDeploymentFuture<Name>,
  governance: ContractFuture<string>,
  initializer: string,
  args: ArgumentType[] = [],
): NamedArtifactContractAtFuture<Name> {
  const name = implementation.contractName;
  const setUp = m.encodeFunctionCall(implementation, initializer, args, { id: `${name}_setUp` });
  const proxy = m.contract("TransparentUpgradeableProxy", [implementation, governance, setUp], { id: `${name}_proxy` });
  return m.contractAt(name, proxy, { id: `${name}_proxied` });
}
