// Hardhat loads this before anything is compiled, so a task imports `src` and `deploy` only inside its action.
import "./devnet";
import "./market";
import "./orders";
import "./relayer";
import "./alpha";
import "./indexer";
import "./console";
import "./protocol";
