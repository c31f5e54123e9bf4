// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

// Contracts that are deployed just as OpenZeppelin publishes them. Importing them here gives them artifacts.
/* solhint-disable no-unused-import */
import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
import {TransparentUpgradeableProxy} from "@openzeppelin/contracts/proxy/transparent/TransparentUpgradeableProxy.sol";
