// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {LibSort} from "solady/src/utils/LibSort.sol";
import {INFTXVaultFactoryV3} from "../interfaces/INFTXVaultFactoryV3.sol";
import {INFTXVaultV3} from "../interfaces/INFTXVaultV3.sol";
import {Premium} from "./Premium.sol";

/// @notice The settings of the premium auction.
struct Auction {
    uint256 premiumMax;
    uint256 duration;
}

/// @title Reads, from outside a vault, the premiums that its NFTs carry in this block
/// @dev An id that the vault does not hold carries none.
library PremiumQuotes {
    /// @notice The sum of the premiums on an exit.
    function ofExit(
        Auction memory auction,
        INFTXVaultV3 vault,
        uint256[] memory idsOut
    ) internal view returns (uint256 total) {
        bool is1155 = vault.is1155();
        // Sorted, the copies of each id stand together.
        if (is1155) LibSort.sort(idsOut);
        uint256 copies;
        for (uint256 i; i < idsOut.length; i += copies) {
            copies = 1;
            while (is1155 && i + copies < idsOut.length && idsOut[i + copies] == idsOut[i]) ++copies;
            uint256 premium;
            if (is1155) (premium, , ) = ofCopies(auction, vault, idsOut[i], copies);
            else (premium, ) = ofUnique(auction, vault, idsOut[i]);
            total += premium;
        }
    }

    function ofUnique(
        Auction memory auction,
        INFTXVaultV3 vault,
        uint256 id
    ) internal view returns (uint256 premium, address depositor) {
        if (!vault.holdingsContains(id)) return (0, address(0));
        uint48 timestamp;
        (timestamp, depositor) = vault.tokenDepositInfo(id);
        premium = Premium.since(timestamp, auction.premiumMax, auction.duration);
    }

    function ofCopies(
        Auction memory auction,
        INFTXVaultV3 vault,
        uint256 id,
        uint256 copies
    ) internal view returns (uint256 total, uint256[] memory premiums, address[] memory depositors) {
        if (!vault.holdingsContains(id)) return (0, premiums, depositors);
        if (copies == 0) revert INFTXVaultFactoryV3.ZeroAmountRequested();

        uint256 head = vault.pointerIndex1155(id);
        // Each deposit has at least one copy left, which bounds how many can be drawn on.
        premiums = new uint256[](Math.min(copies, vault.depositInfo1155Length(id) - head));
        depositors = new address[](premiums.length);
        uint256 used;
        for (; copies != 0; ++used) {
            if (used == premiums.length) revert INFTXVaultFactoryV3.NFTInventoryExceeded();
            (uint256 drawn, address depositor, uint48 timestamp) = vault.depositInfo1155(id, head + used);
            drawn = Math.min(drawn, copies);
            copies -= drawn;
            depositors[used] = depositor;
            premiums[used] = drawn * Premium.since(timestamp, auction.premiumMax, auction.duration);
            total += premiums[used];
        }
        return (total, Arrays.splice(premiums, 0, used), Arrays.splice(depositors, 0, used));
    }
}
