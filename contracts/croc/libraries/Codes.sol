// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/* solhint-disable one-contract-per-file */

/// @title The numbers of the callpaths
library Callpath {
    uint16 internal constant BOOT = 0;
    uint16 internal constant SWAP = 1;
    uint16 internal constant LIQUIDITY = 2;
    uint16 internal constant COLD = 3;
    uint16 internal constant LONG_FORM = 4;
    uint16 internal constant KNOCKOUT = 7;
    uint16 internal constant SAFE_MODE = 9999;
}

/// @title The first word of a user's command
library UserCode {
    uint256 internal constant MINT_RANGE = 1;
    uint256 internal constant BURN_RANGE = 2;
    uint256 internal constant MINT_AMBIENT = 3;
    uint256 internal constant BURN_AMBIENT = 4;
    uint256 internal constant HARVEST = 5;

    uint256 internal constant INIT_POOL = 71;
    uint256 internal constant APPROVE_ROUTER = 72;
    uint256 internal constant DEPOSIT = 73;
    uint256 internal constant DISBURSE = 74;
    uint256 internal constant TRANSFER = 75;
    uint256 internal constant SIDE_POCKET = 76;
    uint256 internal constant RESET_NONCE = 80;
    uint256 internal constant RESET_NONCE_IF = 81;
    uint256 internal constant GATE = 82;
    uint256 internal constant DEPOSIT_WITH_PERMIT = 83;

    uint256 internal constant MINT_KNOCKOUT = 91;
    uint256 internal constant BURN_KNOCKOUT = 92;
    uint256 internal constant CLAIM_KNOCKOUT = 93;
    uint256 internal constant RECOVER_KNOCKOUT = 94;
}

/// @title The first word of the authority's command
library ProtocolCode {
    uint256 internal constant TRANSFER_AUTHORITY = 20;
    uint256 internal constant INSTALL_SIDECAR = 21;
    uint256 internal constant SET_HOT_PATH = 22;
    uint256 internal constant SET_SAFE_MODE = 23;
    uint256 internal constant COLLECT_FEES = 40;
    uint256 internal constant SET_TREASURY = 41;

    uint256 internal constant FIRST_WITHOUT_SUDO = 100;

    uint256 internal constant DISABLE_TEMPLATE = 109;
    uint256 internal constant SET_TEMPLATE = 110;
    uint256 internal constant REVISE_POOL = 111;
    uint256 internal constant SET_INITIAL_LIQUIDITY = 112;
    uint256 internal constant SET_OFF_GRID_TERMS = 113;
    uint256 internal constant SET_TAKE = 114;
    uint256 internal constant RESYNC_TAKE = 115;
    uint256 internal constant SET_RELAYER_TAKE = 116;
}
