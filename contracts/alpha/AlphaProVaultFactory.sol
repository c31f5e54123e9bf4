// SPDX-License-Identifier: GPL-2.0-or-later
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IUniswapV3Factory} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Factory.sol";
import {IUniswapV3Pool} from "@uniswap/v3-core/contracts/interfaces/IUniswapV3Pool.sol";
import {LibClone} from "solady/src/utils/LibClone.sol";
import {LibRLP} from "solady/src/utils/LibRLP.sol";
import {MAX_FEE, VaultParams} from "./interfaces/AlphaTypes.sol";
import {IAlphaProVaultFactory} from "./interfaces/IAlphaProVaultFactory.sol";
import {IAlphaProVaultSettings} from "./interfaces/IAlphaProVaultSettings.sol";
import {CloneArgs, Wiring} from "./libraries/CloneArgs.sol";

/// @title Creates managed-liquidity vaults for the pools of one Uniswap v3 factory
/// @dev It creates nothing but vaults, so the address of each follows from its index and no list is stored. It also
/// holds every vault's locked shares, and has no code that could move them.
contract AlphaProVaultFactory is IAlphaProVaultFactory {
    /// @inheritdoc IAlphaProVaultFactory
    address public immutable template;
    /// @inheritdoc IAlphaProVaultFactory
    address public immutable poolFactory;

    address public governance;
    uint24 public protocolFee;
    uint40 private _vaultCount;
    address public pendingGovernance;

    modifier onlyGovernance() {
        if (msg.sender != governance) revert NotGovernance(msg.sender);
        _;
    }

    constructor(address template_, address governance_, uint24 protocolFee_, address poolFactory_) {
        if (template_.code.length == 0) revert NotAContract(template_);
        if (poolFactory_.code.length == 0) revert NotAContract(poolFactory_);
        template = template_;
        poolFactory = poolFactory_;
        _setGovernance(governance_);
        _setProtocolFee(protocolFee_);
    }

    /// @inheritdoc IAlphaProVaultFactory
    function createVault(VaultParams calldata params) external returns (address vaultAddress) {
        bytes memory args = CloneArgs.encode(_wire(params.pool), _vaultCount++, params);
        vaultAddress = LibClone.clone(template, args);
        IAlphaProVaultSettings(vaultAddress).initialize(params);
        emit NewVault(vaultAddress);
        emit VaultConfigured(vaultAddress, params);
    }

    /// @inheritdoc IAlphaProVaultFactory
    function setProtocolFee(uint24 newProtocolFee) external onlyGovernance {
        _setProtocolFee(newProtocolFee);
    }

    /// @inheritdoc IAlphaProVaultFactory
    function setGovernance(address nominee) external onlyGovernance {
        pendingGovernance = nominee;
    }

    /// @inheritdoc IAlphaProVaultFactory
    function acceptGovernance() external {
        if (msg.sender != pendingGovernance) revert NotPendingGovernance(msg.sender);
        delete pendingGovernance;
        _setGovernance(msg.sender);
    }

    /// @inheritdoc IAlphaProVaultFactory
    function numVaults() external view returns (uint256) {
        return _vaultCount;
    }

    /// @inheritdoc IAlphaProVaultFactory
    function vaults(uint256 index) external view returns (address) {
        if (index >= _vaultCount) revert NoSuchVault(index);
        return _vaultAt(index);
    }

    /// @inheritdoc IAlphaProVaultFactory
    function isVault(address account) external view returns (bool) {
        // An impostor can claim any index, but cannot have that index's address.
        uint256 index = CloneArgs.indexOf(account);
        return index < _vaultCount && _vaultAt(index) == account;
    }

    function _setGovernance(address newGovernance) private {
        governance = newGovernance;
        emit UpdateGovernance(newGovernance);
    }

    function _setProtocolFee(uint24 newProtocolFee) private {
        if (newProtocolFee > MAX_FEE) revert ProtocolFeeTooHigh(newProtocolFee);
        protocolFee = newProtocolFee;
        emit UpdateProtocolFee(newProtocolFee);
    }

    /// @dev A vault pays whatever its pool asks for, so the pool must be a real one.
    function _wire(address poolAddress) private view returns (Wiring memory) {
        if (poolAddress.code.length == 0) revert UnknownPool(poolAddress);
        IUniswapV3Pool pool = IUniswapV3Pool(poolAddress);
        (address token0, address token1) = (pool.token0(), pool.token1());
        if (IUniswapV3Factory(poolFactory).getPool(token0, token1, pool.fee()) != poolAddress) {
            revert UnknownPool(poolAddress);
        }
        return Wiring(pool, IERC20(token0), IERC20(token1), address(this), pool.tickSpacing());
    }

    /// @dev A contract's first creation has nonce 1.
    function _vaultAt(uint256 index) private view returns (address) {
        return LibRLP.computeAddress(address(this), index + 1);
    }
}
