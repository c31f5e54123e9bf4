// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

/// @title Every error of the DEX, whichever sidecar raises it
interface ICrocErrors {
    // Calls and commands
    error Reentered();
    error NotCalledThroughDex();
    error EmptyCallpath(uint16 callpath);
    error UnknownCode(uint256 code);
    /// @notice The bytes end too soon, or a word does not fit its type.
    error MalformedCommand();
    error UnknownOrderSchema(uint256 schema);
    error HotPathClosed();
    error InSafeMode();
    /// @notice An amount, a balance or a pool's liquidity would not fit its width.
    error AmountTooLarge();

    // Pools
    error TokensOutOfOrder(address base, address quote);
    error PoolNotFound(address base, address quote, uint256 poolIdx);
    error PoolExists(address base, address quote, uint256 poolIdx);
    error TemplateDisabled(uint256 poolIdx);
    error InvalidPrice(uint256 price);
    error OracleRefused(address oracle);
    error DiscountExceedsFee(uint256 discount, uint256 feeRate);

    // Swaps
    error LimitBehindPrice(uint256 limitPrice, uint256 price);
    error OutputTooSmall(uint256 output, uint256 least);
    error InputTooLarge(uint256 input, uint256 most);
    error FlowAboveLimit(address token, int256 flow, int256 limitQty);

    // Liquidity
    error PriceOutsideLimits(uint256 price, uint256 limitLower, uint256 limitHigher);
    error InvalidRange(int256 lowerTick, int256 upperTick);
    error OffGrid(int24 lowerTick, int24 upperTick, uint256 tickSize);
    error OffGridTooSmall(uint256 liq, uint256 least);
    /// @notice Range and knockout liquidity must be a multiple of 2048, under 2^106.
    error InvalidLots(uint256 liq);
    error RangeHoldsNoSuchToken(bool isBase);
    error BurnExceedsPosition(uint256 liq, uint256 held);
    error AtomicPosition(uint256 held);
    error BurnTooSoon(uint256 allowedFrom);
    error ConduitRefused(address conduit);

    // Knockouts
    error KnockoutsDisabled();
    error KnockoutWrongWidth(uint256 width, uint256 required);
    error KnockoutOffGrid(int24 lowerTick, uint256 width);
    error KnockoutWrongSide(int24 priceTick);
    error KnockoutTooSmall();
    error PivotJustKnockedOut();
    error NotKnockedOut(uint32 pivotTime);
    error InvalidProof();

    // Settlement
    error InsufficientValue(uint256 needed, uint256 attached);
    error InsufficientSurplus(address token, uint256 needed, uint256 balance);
    error TokenHasNoCode(address token);
    error TokenTransferFailed(address token);
    error TokenDeliveredLess(address token, uint256 stated, uint256 delivered);
    error NativeTransferFailed(address to);

    // Routers and relayers
    error RouterNotApproved(address client, address router);
    error CallpathNotDelegable(uint16 callpath);
    error CodeNotDelegable(uint8 code);
    error InvalidSignature();
    error OutsideTimeWindow(uint256 alive, uint256 deadline);
    error WrongRelayer(address required);
    error WrongNonce(uint256 nonce, uint256 expected);
    error NonceMayNotFall(uint256 nonce, uint256 current);
    error NoncesExhausted(bytes32 salt);

    // Governance
    error NotAuthority(address caller);
    error SudoRequired(uint256 code);
    error ValueNotAccepted();
    error BootPathIsFixed();
    /// @notice A would-be sidecar, authority or oracle has no code, or did not answer true.
    error RoleNotAccepted(address candidate);
    error TakeTooHigh(uint256 take);
    error InvalidInitialLiquidity(uint256 liq);
    error TreasuryHasNoCode(address treasury);
    error TreasuryNotSet();
    error TreasuryNotReady(uint256 startTime);
}
