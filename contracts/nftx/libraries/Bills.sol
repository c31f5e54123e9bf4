// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {FixedPointMathLib} from "solady/src/utils/FixedPointMathLib.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IWETH} from "../../common/IWETH.sol";
import {INFTXFeeDistributorV3} from "../interfaces/INFTXFeeDistributorV3.sol";
import {INFTXVaultV3} from "../interfaces/INFTXVaultV3.sol";
import {FeeTerms, ONE} from "../interfaces/VaultTypes.sol";
import {Deposit} from "./Holdings.sol";
import {Premium} from "./Premium.sol";
import {Pricing} from "./Pricing.sol";

/// @notice What one operation costs its caller, and who is owed it.
/// @param total Fee and premium, in wei
/// @param forDepositors The part of `total` that the depositors share, in proportion to `premiums`
/// @param premiums In vTokens, one for each of `deposits`; they add up to `vTokenPremium`
struct Bill {
    address distributor;
    uint256 total;
    uint256 forDepositors;
    uint256 vTokenPremium;
    uint256[] premiums;
    Deposit[] deposits;
}

/// @title Draws up, collects and pays out a vault's charges
library Bills {
    using SafeTransferLib for address;

    /// @param deposits Of the copies that leave
    function draw(
        FeeTerms memory terms,
        address weth,
        uint256 copies,
        Deposit[] memory deposits,
        uint256 vTokenPremiumLimit
    ) internal view returns (Bill memory bill) {
        if (terms.pool == address(0)) return bill;
        bill.distributor = terms.distributor;
        bill.deposits = deposits;
        bill.premiums = new uint256[](deposits.length);
        for (uint256 i; i < deposits.length; ++i) {
            bill.premiums[i] = Premium.since(deposits[i].timestamp, terms.premiumMax, terms.premiumDuration);
            bill.vTokenPremium += bill.premiums[i];
        }

        (bool priced, uint256 fee, uint256 premium) = Pricing.price(
            terms,
            address(this) < weth,
            copies,
            bill.vTokenPremium
        );
        if (priced && bill.vTokenPremium > vTokenPremiumLimit) revert INFTXVaultV3.PremiumLimitExceeded();
        bill.total = fee + premium;
        bill.forDepositors = FixedPointMathLib.fullMulDiv(premium, terms.depositorShare, ONE);
    }

    /// @notice Collects the bill from the caller and passes all of it on.
    /// @param wethAmount If not zero, the most WETH to take, in place of `msg.value`
    function settle(Bill memory bill, address weth, uint256 vaultId, uint256 wethAmount) internal {
        if (bill.total == 0) return;
        if (bill.total > (wethAmount == 0 ? msg.value : wethAmount)) revert INFTXVaultV3.InsufficientETHSent();
        if (wethAmount == 0) IWETH(weth).deposit{value: bill.total}();
        else weth.safeTransferFrom(msg.sender, address(this), bill.total);

        // Rounding dust goes to the distributor with the fee, so the vault keeps nothing.
        uint256 rest = bill.total - _payDepositors(bill, weth);
        emit INFTXVaultV3.FeesDistributed(rest);
        weth.safeTransfer(bill.distributor, rest);
        INFTXFeeDistributorV3(bill.distributor).distribute(vaultId);
    }

    /// @notice Returns the part of `msg.value` that was not spent.
    function refund(uint256 spent) internal {
        uint256 change = msg.value - spent;
        if (change != 0 && !msg.sender.trySafeTransferETH(change, gasleft())) revert INFTXVaultV3.UnableToSendETH();
    }

    function _payDepositors(Bill memory bill, address weth) private returns (uint256 paid) {
        for (uint256 i; i < bill.premiums.length; ++i) {
            if (bill.premiums[i] == 0) continue;
            uint256 share = FixedPointMathLib.fullMulDiv(bill.forDepositors, bill.premiums[i], bill.vTokenPremium);
            paid += share;
            emit INFTXVaultV3.PremiumShared(bill.deposits[i].depositor, share);
            weth.safeTransfer(bill.deposits[i].depositor, share);
        }
    }
}
