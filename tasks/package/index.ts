// `estuary/hardhat`. Imported in a Hardhat configuration, it adds Estuary's tasks and leaves the project's settings be.
import "@nomicfoundation/hardhat-verify";
import "..";
import "../compile/solc";

export * from "./fixtures";
