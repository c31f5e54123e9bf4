import { buildModule } from "@nomicfoundation/hardhat-ignition/modules";
import { setInitialLiquidity, setTemplate } from "../src/croc";

/** A fee of 0.27%, a 16-tick grid, a 30-second JIT guard, and 16-tick limit orders that may straddle the price. */
const TEMPLATE = { poolIdx: 420, feeRate: 2700, tickSize: 16, jitThresh: 3, knockoutBits: 36, oracleFlags: 0 };
const INITIAL_LIQUIDITY = 10_000;

/** The DEX with its sidecars and lenses, under a policy contract whose roles the deployer holds until `crocHandover`. */
export default buildModule("Croc", (m) => {
  const CrocSwapDex = m.contract("CrocSwapDex", [
    m.contract("CrocLiquiditySidecar"),
    m.contract("CrocColdSidecar"),
    m.contract("CrocLongFormSidecar"),
    m.contract("CrocKnockoutSidecar"),
    m.contract("CrocSafeModeSidecar"),
  ]);
  const CrocPolicy = m.contract("CrocPolicy", [CrocSwapDex]);
  const CrocQuery = m.contract("CrocQuery", [CrocSwapDex]);
  const CrocImpact = m.contract("CrocImpact", [CrocSwapDex]);

  const settings = [
    m.call(CrocSwapDex, "protocolCmd", [...setTemplate(TEMPLATE)], { id: "setTemplate" }),
    m.call(CrocSwapDex, "protocolCmd", [...setInitialLiquidity({ liq: INITIAL_LIQUIDITY })], {
      id: "setInitialLiquidity",
    }),
  ];
  m.call(CrocSwapDex, "transferAuthority", [CrocPolicy], { after: settings });

  return { CrocSwapDex, CrocPolicy, CrocQuery, CrocImpact };
});
