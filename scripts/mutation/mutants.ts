import { id } from "ethers";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { findSites, type Site } from "./sites";

export interface Mutant extends Site {
  replacement: string;
  /** A number in the bytecode. Overwriting it with zeros turns the mutant on. */
  marker: string;
}

/** The code that moves or counts funds: all but views for clients, rules, and the proxy, whose hash must not move. */
const SYSTEMS = ["amm", "nftx", "alpha", "croc", "periphery", "common"];
const LEFT_OUT = /\/lens\/|\/eligibility\/(?!NFTXMintRequest)|UniswapV3PoolProxy/;

const SWITCH_FILE = "contracts/common/MutantSwitch.sol";
const SWITCH = `// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

// The optimizer cannot know the code's size, so both branches and the marker reach the bytecode.
function mutantIsOn(uint256 marker) pure returns (bool on) {
    assembly ("memory-safe") {
        on := gt(codesize(), marker)
    }
}
`;

const overlap = (a: Site, b: Site): boolean => a.file === b.file && a.start < b.end && b.start < a.end;

/** Draws `count` mutants evenly from all sites, none within another. */
export function drawMutants(root: string, seed: number, count: number): { mutants: Mutant[]; sites: number } {
  const sites = SYSTEMS.flatMap((system) =>
    readdirSync(join(root, "contracts", system), { recursive: true, encoding: "utf8" })
      .map((path) => `contracts/${system}/${path}`)
      .filter((file) => file.endsWith(".sol") && !LEFT_OUT.test(file))
      .flatMap((file) => findSites(file, readFileSync(join(root, file), "utf8"))),
  );
  const shuffled = sites
    .map((site): Mutant => {
      const marker = id(`${seed} ${site.file} ${site.start} ${site.end} ${site.kind}`).slice(2);
      const replacement = site.replacements[parseInt(marker.slice(-2), 16) % site.replacements.length];
      return { ...site, replacement, marker };
    })
    // A marker with a leading zero byte would be pushed in fewer bytes.
    .filter(({ marker }) => !marker.startsWith("00"))
    .sort((a, b) => a.marker.slice(8).localeCompare(b.marker.slice(8)));

  const mutants: Mutant[] = [];
  for (const candidate of shuffled) {
    if (mutants.length < count && !mutants.some((chosen) => overlap(chosen, candidate))) mutants.push(candidate);
  }
  return { mutants, sites: sites.length };
}

/** Writes all mutants into the sources under `root`, each switched off, so that one compile serves them all. */
export function plantMutants(root: string, mutants: Mutant[]): void {
  writeFileSync(join(root, SWITCH_FILE), SWITCH);
  for (const file of new Set(mutants.map((mutant) => mutant.file))) {
    let source = readFileSync(join(root, file), "utf8");
    for (const site of mutants.filter((mutant) => mutant.file === file).sort((a, b) => b.start - a.start)) {
      const either = `(mutantIsOn(0x${site.marker}) ? (${site.replacement}) : (${site.original}))`;
      source = source.slice(0, site.start) + either + source.slice(site.end);
    }
    const imported = `import {mutantIsOn} from "./${relative(dirname(file), SWITCH_FILE)}";`;
    writeFileSync(join(root, file), source.replace(/^pragma .*;/m, `$& ${imported}`));
  }
}
