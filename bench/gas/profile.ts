import { artifacts, ethers, network } from "hardhat";

const KINDS = ["storage", "calls", "logs", "computation"] as const;
type Kind = (typeof KINDS)[number];
type Split = Record<Kind, number>;

interface Instruction {
  op: string;
  gas: number;
  gasCost: number;
  depth: number;
  stack: string[];
}

/** A call in progress: whose code runs, the instruction that made it, and the gas counted before that. */
interface Frame {
  code: string;
  entry: Instruction;
  countedBefore: number;
}

const CREATION = "(constructors)";

function kindOf(op: string): Kind {
  if (/^[ST](LOAD|STORE)$/.test(op)) return "storage";
  if (/CALL$|^CREATE|^EXTCODE|^BALANCE$/.test(op)) return "calls";
  return op.startsWith("LOG") ? "logs" : "computation";
}

const calleeOf = ({ op, stack }: Instruction): string =>
  op.startsWith("CREATE") ? CREATION : `0x${stack[stack.length - 2].slice(-40)}`;

/** Gas by the address of the code that spent it. A call's own cost is what it took beyond the callee's instructions. */
function splitByCode(first: string, trace: Instruction[]): Map<string, Split> {
  const splits = new Map<string, Split>();
  const callers: Frame[] = [];
  let code = first;
  let counted = 0;
  const count = (op: string, gas: number): void => {
    const split = splits.get(code) ?? { storage: 0, calls: 0, logs: 0, computation: 0 };
    split[kindOf(op)] += gas;
    splits.set(code, split);
    counted += gas;
  };

  for (const [i, instruction] of trace.entries()) {
    const next: Instruction | undefined = trace[i + 1];
    if (next && next.depth > instruction.depth) {
      callers.push({ code, entry: instruction, countedBefore: counted });
      code = calleeOf(instruction);
      continue;
    }
    count(instruction.op, next?.depth === instruction.depth ? instruction.gas - next.gas : instruction.gasCost);
    const caller = next && next.depth < instruction.depth && callers.pop();
    if (caller) {
      code = caller.code;
      count(caller.entry.op, caller.entry.gas - next.gas - (counted - caller.countedBefore));
    }
  }
  return splits;
}

/** The artifact that has this code, but for its immutables; otherwise the start of the address. */
async function nameOf(address: string): Promise<string> {
  if (address === CREATION) return address;
  const code = await ethers.provider.getCode(address);
  for (const name of await artifacts.getAllFullyQualifiedNames()) {
    const { deployedBytecode: built, contractName } = await artifacts.readArtifact(name);
    if (built.length === code.length && [...built].every((digit, i) => digit === "0" || digit === code[i])) {
      return contractName;
    }
  }
  return address.slice(0, 10);
}

/** A transaction's gas, split by contract and by kind, as the rows of a table. */
export async function profile(transactionHash: string): Promise<(string | number)[][]> {
  const { to, gas: limit } = await network.provider.send("eth_getTransactionByHash", [transactionHash]);
  const { gasUsed } = await network.provider.send("eth_getTransactionReceipt", [transactionHash]);
  const { structLogs: trace }: { structLogs: Instruction[] } = await network.provider.send("debug_traceTransaction", [
    transactionHash,
    { disableMemory: true, disableStorage: true },
  ]);

  const rows: (string | number)[][] = [];
  const sum = (amounts: number[]): number => amounts.reduce((total, amount) => total + amount, 0);
  const splits = splitByCode(to, trace);
  for (const [address, split] of splits) {
    const amounts = KINDS.map((kind) => split[kind]);
    rows.push([await nameOf(address), ...amounts, sum(amounts)]);
  }
  const totals = KINDS.map((kind) => sum([...splits.values()].map((split) => split[kind])));
  const intrinsic = Number(limit) - trace[0].gas;
  const blanks = KINDS.map(() => "");
  return [
    ["Contract", ...KINDS, "all"],
    ...rows,
    ["all contracts", ...totals, sum(totals)],
    ["transaction and calldata", ...blanks, intrinsic],
    ["refund", ...blanks, Number(gasUsed) - intrinsic - sum(totals)],
    ["paid", ...blanks, Number(gasUsed)],
  ];
}
