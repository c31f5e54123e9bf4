import { loadFixture, setBalance, time } from "@nomicfoundation/hardhat-toolbox/network-helpers";
import { expect } from "chai";
import { id as hashOf, MaxUint256, parseEther, ZeroAddress } from "ethers";
import { ethers, network } from "hardhat";
import { readVault, rebalance } from "../../src/alpha";
import { UserError } from "../../src/errors";
import { checkMarket, launchMarket, marketStatus } from "../../src/market";
import { launchFrom, specFrom } from "../helpers/markets";
import { protocolFixture } from "../helpers/protocol";

const INITIALIZE = hashOf("Initialize(uint160,int24)");
const POOL_CREATED = hashOf("PoolCreated(address,address,uint24,int24,address)");
const MINT = hashOf("Mint(address,address,int24,int24,uint128,uint256,uint256)");
const FEES = "{ mint: 1%, redeem: 2%, swap: 3% }";

/** A signer whose node goes away after `allowed` transactions. */
function failingAfter(signer, allowed) {
  return new Proxy(signer, {
    get(target, key) {
      if (key !== "sendTransaction") return typeof target[key] === "function" ? target[key].bind(target) : target[key];
      return (request) => (allowed-- > 0 ? target.sendTransaction(request) : Promise.reject(new Error("cut off")));
    },
  });
}

/** Launches with a failure after every transaction. Returns the entry, and how many runs it took. */
async function launchByFits(signer, book, spec) {
  for (let runs = 1; runs < 40; runs++) {
    const entry = await launchMarket(failingAfter(signer, 1), book, spec).catch((error) => {
      if (error.message !== "cut off") throw error;
    });
    if (entry) return { entry, runs };
  }
  throw new Error("the launch never ends");
}

describe("launching a market", () => {
  async function fixture() {
    const { book, governance } = await protocolFixture();
    const [launcher, , stranger] = await ethers.getSigners();
    const nft = await ethers.deployContract("Nft");
    await nft.mint(launcher, 1, 10);
    await nft.mint(stranger, 11, 10);
    const own = { collection: nft.target, liquidity: "{ nfts: 6 }" };
    const factory = await ethers.getContractAt("NFTXVaultFactoryUpgradeableV3", book.contracts.NFTXVaultFactory);
    const check = async (file, on = book) => checkMarket(ethers.provider, on, await specFrom(file), launcher.address);

    /** Expects one problem, from the check and from the launch, and no transaction. */
    async function refused(file, message, on = book) {
      const sent = await launcher.getNonce();
      expect((await check(file, on)).problems).to.have.length(1);
      await expect(launchFrom(on, file)).to.be.rejectedWith(UserError, message);
      expect(await launcher.getNonce()).to.equal(sent);
    }

    /** A stranger gives the file's pool a price, as soon as its vault exists. */
    async function priceFirst(file, ethPerNft) {
      await expect(launchMarket(failingAfter(launcher, 1), book, await specFrom(file))).to.be.rejectedWith("cut off");
      const [vault, weth] = [await factory.vault(0), book.contracts.WETH];
      const amm = await ethers.getContractAt("UniswapV3FactoryUpgradeable", book.contracts.UniswapV3Factory, stranger);
      await amm.createPool(vault, weth, 3000);
      const pool = await ethers.getContractAt("IUniswapV3Pool", await amm.getPool(vault, weth, 3000), stranger);
      await pool.initialize(BigInt(Math.sqrt(BigInt(vault) < BigInt(weth) ? ethPerNft : 1 / ethPerNft) * 2 ** 96));
    }
    return { book, governance, launcher, stranger, nft, own, factory, check, refused, priceFirst };
  }

  const topicsWithPricing = async (pool) => {
    const [priced] = await ethers.provider.getLogs({ address: pool, topics: [INITIALIZE], fromBlock: 0 });
    return (await priced.getTransactionReceipt()).logs.map(({ topics }) => topics[0]);
  };

  it("makes the vault, the rule and the fees that the file asks for", async () => {
    const { book, own, nft } = await loadFixture(fixture);
    const file = { ...own, eligibility: "{ range: [3, 15] }", fees: FEES, finalize: true };
    const { market, entry } = await launchFrom(book, file);
    expect(await market.vault.name()).to.equal("Floor");
    expect(await market.vault.allHoldings()).to.deep.equal([3n, 4n, 5n, 6n, 7n, 8n]);
    expect(await market.vault.vaultFees()).to.deep.equal(["0.01", "0.02", "0.03"].map((rate) => parseEther(rate)));
    expect(await market.vault.manager()).to.equal(ZeroAddress);
    expect(entry).to.include({
      vaultId: "0",
      collection: nft.target,
      eligibility: await market.vault.eligibilityStorage(),
    });
  });

  it("creates, prices and funds the pool in one transaction, whichever way the vToken sorts", async () => {
    const { book } = await loadFixture(fixture);
    const sides = new Set();
    for (let n = 0; sides.size < 2; n++) {
      const { market, entry } = await launchFrom(book, { symbol: `S${n}`, liquidity: "{ nfts: 4, eth: 100 ETH }" });
      sides.add(BigInt(entry.vault) < BigInt(book.contracts.WETH));
      expect(await topicsWithPricing(entry.pool)).to.include.members([POOL_CREATED, MINT]);
      const { pool } = await marketStatus(market);
      expect(pool.price).to.be.closeTo(parseEther("1.5"), 10);
      expect(pool.vTokens).to.be.closeTo(parseEther("4"), 100);
      expect(pool.eth).to.be.closeTo(parseEther("6"), 100);
    }
  });

  it("opens no pool without liquidity, and says so", async () => {
    const { book, nft, check } = await loadFixture(fixture);
    expect((await check({ collection: nft.target })).warnings.join()).to.include("liquidity: is not set");
    expect((await launchFrom(book, { collection: nft.target })).entry).to.not.have.property("pool");
  });

  describe("with a strategy", () => {
    const strategy =
      "{ baseThreshold: 1200, period: 2h, twapDuration: 30m, managerFee: 5%, rebalanceDelegate: launcher }";

    it("prices and funds the pool through the managed vault at once, with an oracle as long as the TWAP", async () => {
      const { book, own, launcher } = await loadFixture(fixture);
      const { entry } = await launchFrom(book, { ...own, strategy });
      expect(await topicsWithPricing(entry.pool)).to.include(MINT);
      const managed = await readVault(ethers.provider, entry.managedVault);
      expect(managed).to.include({
        manager: launcher.address,
        rebalanceDelegate: launcher.address,
        oracleLength: 1800 / 12 + 1,
      });
      expect(managed.strategy).to.include({ baseThreshold: 1200, period: 7200, twapDuration: 1800 });
      expect(managed.idleFraction).to.be.below(1e-6);
      await time.increase(7200);
      expect((await rebalance(launcher, entry.managedVault)).tick).to.equal(managed.tick);
    });

    it("leaves a managed vault in which a stranger has deposited first, and makes another", async () => {
      const { book, own, launcher, stranger } = await loadFixture(fixture);
      const spec = await specFrom({ ...own, strategy });
      await expect(launchMarket(failingAfter(launcher, 5), book, spec)).to.be.rejectedWith("cut off");
      const vaults = await ethers.getContractAt("AlphaProVaultFactory", book.contracts.AlphaProVaultFactory);
      const spoiled = await ethers.getContractAt("AlphaProVault", await vaults.vaults(0), stranger);
      const weth = await ethers.getContractAt("DevWETH", book.contracts.WETH, stranger);
      await weth.deposit({ value: 5000 });
      await weth.approve(spoiled, MaxUint256);
      await spoiled.deposit(...((await spoiled.token0()) === weth.target ? [5000, 0] : [0, 5000]), 0, 0, stranger);

      const entry = await launchMarket(launcher, book, spec);
      expect(entry.managedVault).to.equal(await vaults.vaults(1));
      expect(await topicsWithPricing(entry.pool)).to.include(MINT);
    });

    it("funds a managed vault with the settings that the file has now, not those of a run that failed", async () => {
      const { book, own, launcher } = await loadFixture(fixture);
      const earlier = await specFrom({ ...own, strategy: "{ baseThreshold: 600 }" });
      await expect(launchMarket(failingAfter(launcher, 5), book, earlier)).to.be.rejectedWith("cut off");
      const { entry } = await launchFrom(book, { ...own, strategy });
      expect((await readVault(ethers.provider, entry.managedVault)).strategy.baseThreshold).to.equal(1200);
    });

    it("joins a pool that already has liquidity", async () => {
      const { book, own } = await loadFixture(fixture);
      const first = await launchFrom(book, own);
      const { entry } = await launchFrom(first.book, { ...own, liquidity: "{ nfts: 3 }", strategy });
      const { total0, total1 } = await readVault(ethers.provider, entry.managedVault);
      expect([total0, total1]).to.have.members([parseEther("3"), parseEther("4.5")]);
    });
  });

  describe("run again", () => {
    const files = {
      "a Merkle demo with a strategy and a pool on the DEX": () => ({
        eligibility: "{ merkle: [1, 2, 3, 4, 5, 6, 7, 8] }",
        fees: "{ mint: 10%, redeem: 10%, swap: 10% }",
        liquidity: "{ nfts: 5 }",
        strategy: "{ twapDuration: 25m }",
        dex: "{ nfts: [7, 8] }",
        finalize: true,
      }),
      "listed ids under a deny rule": (own) => ({
        ...own,
        eligibility: "{ deny: [1] }",
        liquidity: "{ nfts: [9, 2, 7] }",
        finalize: true,
      }),
      "more ERC-1155 copies than one transaction takes": () => ({
        collection: "demo-1155",
        liquidity: '{ nfts: ["4:90", "6:40"] }',
      }),
    };
    for (const [name, file] of Object.entries(files)) {
      it(`after a failure at every point, sends what one run sends: ${name}`, async () => {
        const { book, own, launcher } = await loadFixture(fixture);
        const spec = await specFrom(file(own));
        const before = await launcher.getNonce();
        const outcome = async (entry) => {
          const vault = await ethers.getContractAt("NFTXVaultUpgradeableV3", entry.vault);
          return [
            entry,
            await launcher.getNonce(),
            [...(await vault.allHoldings())],
            await vault.balanceOf(entry.pool),
          ];
        };
        const inOneRun = await outcome(await launchMarket(launcher, book, spec));

        await loadFixture(fixture);
        const { entry, runs } = await launchByFits(launcher, book, spec);
        expect(await outcome(entry)).to.deep.equal(inOneRun);
        expect(runs).to.equal(inOneRun[1] - before);
        expect(await outcome(await launchMarket(launcher, book, spec))).to.deep.equal(inOneRun);
      });
    }

    it("opens a pool on the DEX that the file has gained, paying the mint fee that is due by then", async () => {
      const { book, own } = await loadFixture(fixture);
      const first = await launchFrom(book, { ...own, fees: FEES, finalize: true });
      await time.increase(60);
      const { market } = await launchFrom(first.book, { ...own, fees: FEES, finalize: true, dex: "{ nfts: 3 }" });
      const { dex, nfts } = await marketStatus(market);
      expect(nfts).to.equal(9n);
      expect(dex.price).to.be.closeTo(parseEther("1.5"), 10);
      expect(await market.vault.balanceOf(book.contracts.CrocSwapDex)).to.be.closeTo(
        parseEther("3"),
        parseEther("0.00001"),
      );
    });

    it("refuses a file whose rule has changed, even by one id fewer", async () => {
      const { book, own, refused } = await loadFixture(fixture);
      const file = { ...own, liquidity: "{ nfts: 2 }" };
      await launchFrom(book, { ...file, eligibility: "{ list: [1, 2, 3] }" });
      await refused({ ...file, eligibility: "{ list: [1, 2] }" }, "eligibility: differs from the rule");
      await refused(file, "eligibility: differs from the rule");
    });

    it("changes the fees until the vault is finalized, and then refuses to", async () => {
      const { book, own, refused } = await loadFixture(fixture);
      await launchFrom(book, own);
      const { market } = await launchFrom(book, { ...own, fees: "{ swap: 0 }", finalize: true });
      expect(await market.vault.vaultFees()).to.deep.equal([parseEther("0.1"), parseEther("0.1"), 0n]);
      await refused({ ...own, fees: FEES }, "fees: differs from the vault, which is finalized");
    });

    it("waits for a transaction that is still pending", async () => {
      const { own, launcher, check } = await loadFixture(fixture);
      await network.provider.send("evm_setAutomine", [false]);
      try {
        await launcher.sendTransaction({ to: launcher, gasLimit: 21_000 });
        expect((await check(own)).problems.join()).to.include("has a transaction waiting");
      } finally {
        await network.provider.send("evm_setAutomine", [true]);
        await network.provider.send("evm_mine");
      }
    });
  });

  describe("the check", () => {
    for (const [name, extra] of Object.entries({
      "a position": {},
      "a strategy and a DEX pool": { strategy: "{}", dex: "{ nfts: 1 }" },
    })) {
      it(`foretells the steps, the ETH and, within a fifth, the gas of ${name} [no-coverage]`, async () => {
        const { book, own, launcher, check } = await loadFixture(fixture);
        const file = { ...own, eligibility: "{ merkle: [1, 2, 3, 4, 5, 6, 7] }", fees: FEES, finalize: true, ...extra };
        const plan = await check(file);
        const [first, balance] = [
          (await ethers.provider.getBlockNumber()) + 1,
          await ethers.provider.getBalance(launcher),
        ];
        const titles = [];
        await launchMarket(launcher, book, await specFrom(file), { onStep: (title) => titles.push(title) });
        let [gas, gasCost] = [0n, 0n];
        for (let number = first; number <= (await ethers.provider.getBlockNumber()); number++) {
          const receipt = await ethers.provider.getTransactionReceipt(
            (await ethers.provider.getBlock(number)).transactions[0],
          );
          [gas, gasCost] = [gas + receipt.gasUsed, gasCost + receipt.fee];
        }
        expect(plan.steps.map(({ title }) => title)).to.deep.equal(titles);
        expect(plan.eth).to.be.closeTo(
          balance - (await ethers.provider.getBalance(launcher)) - gasCost,
          plan.eth / 1_000_000n,
        );
        expect(plan.gas).to.be.closeTo(gas, gas / 5n);
      });
    }

    const mistakes = {
      "NFTs that the launcher lacks": [
        { liquidity: "{ nfts: [1, 11, 99] }" },
        /liquidity.nfts: .* owns no NFT with the ids 11, 99;/,
      ],
      "more NFTs than the launcher has": [
        { eligibility: "{ range: [8, 30] }" },
        /needs 6 eligible NFTs in all, and 3 of/,
      ],
      "an ERC-721 id named twice": [{ liquidity: "{ nfts: [1, 1] }" }, "liquidity.nfts: repeats an id"],
      "too little ETH": [{ pool: "{ price: 2000 ETH }" }, /needs 12000 ETH and about .* for gas, and 0x\w+ has/],
      "an address with no contract": [{ collection: `0x${"12".repeat(20)}` }, "collection: there is no contract at"],
      "a module for another collection": [
        { eligibility: "{ gen0Kitty: true }", liquidity: undefined },
        "is made for the collection 0x0601",
      ],
      "a range past the extreme prices": [
        { strategy: "{ baseThreshold: 887220 }" },
        "strategy.baseThreshold: reaches past",
      ],
      "a TWAP that no oracle covers": [{ strategy: "{ twapDuration: 30d }" }, "strategy.twapDuration: a TWAP over 30d"],
    };
    for (const [name, [file, message]] of Object.entries(mistakes)) {
      it(`refuses ${name}`, async () => {
        const { own, refused } = await loadFixture(fixture);
        await refused({ ...own, ...file }, message);
      });
    }

    it("counts gas in what the launcher needs", async () => {
      const { own, launcher, refused } = await loadFixture(fixture);
      await setBalance(launcher.address, parseEther("9"));
      await refused(own, "the launch needs 9 ETH and about");
    });

    it("refuses a contract that is no collection, and a demo on a real chain", async () => {
      const { book, refused } = await loadFixture(fixture);
      await refused({ collection: book.contracts.WETH }, "is neither an ERC-721 nor an ERC-1155");
      await refused({}, "collection: demo is for development chains, not chain 1", { ...book, chainId: 1 });
    });

    it("points to merkle when a list passes a transaction's gas, or the size that nodes relay [no-coverage]", async () => {
      const { book, nft, refused, check } = await loadFixture(fixture);
      const listing = (count, gap) => ({
        collection: nft.target,
        eligibility: `{ list: [${Array.from({ length: count }, (_, index) => index * gap)}] }`,
      });
      expect((await check(listing(600, 256))).problems).to.be.empty;
      await refused(listing(800, 256), /800 ids are too many for one transaction .*; use merkle/);
      await refused(listing(4100, 1), /nodes relay at most 128 KiB\); use merkle/, { ...book, chainId: 1 });
    });

    it("refuses a vault that a stranger made first and handed over", async () => {
      const { own, nft, factory, launcher, stranger, refused } = await loadFixture(fixture);
      await factory.connect(stranger).createVault("Floor", "FLOOR", nft, false, true);
      await (
        await ethers.getContractAt("NFTXVaultUpgradeableV3", await factory.vault(0), stranger)
      ).setManager(launcher);
      await refused(own, "name: another account has created the vault");
    });

    it("refuses a symbol that the address book gives to another market", async () => {
      const { book, own, refused } = await loadFixture(fixture);
      await refused(
        { ...own, name: "Other" },
        "symbol: FLOOR names another market",
        (await launchFrom(book, own)).book,
      );
    });

    it("refuses a pool that is at another price", async () => {
      const { own, refused, priceFirst } = await loadFixture(fixture);
      await priceFirst(own, 1.6);
      await refused(own, /pool.price: the pool 0x\w+ is already at 1.6 ETH/);
    });

    it("funds an empty pool that is at the file's price, but not through a managed vault", async () => {
      const { book, own, refused, priceFirst } = await loadFixture(fixture);
      await priceFirst(own, 1.51);
      await refused({ ...own, strategy: "{}" }, "strategy: someone has priced the pool");
      const { market } = await launchFrom(book, own);
      expect((await marketStatus(market)).pool.eth).to.be.closeTo(parseEther("9"), 100);
    });

    it("warns of what would surprise, and of nothing in a sound file", async () => {
      const { own, check } = await loadFixture(fixture);
      const sound = { ...own, fees: FEES, finalize: true };
      const surprises = [
        [
          { pool: "{ price: 1.5 ETH, fee: 1% }" },
          "pool.fee: a pool outside the reward tier, 0.3%, earns no vault fees",
        ],
        [{ fees: "{ mint: 1% }" }, "fees: the protocol's own apply where none is set: redeem 10%, swap 10%"],
        [{ liquidity: "{ nfts: 6, eth: 3 ETH }" }, "so 4 FLOOR stays in the launcher's wallet"],
        [{ finalize: false }, "finalize: is not true"],
        [{ eligibility: "{ mintRequest: [] }" }, "eligibility.mintRequest: stays editable"],
        [{ strategy: "{}" }, "strategy.rebalanceDelegate: is not set"],
        [{ strategy: "{ twapDuration: 10s, rebalanceDelegate: launcher }" }, "strategy.twapDuration: 10s is so short"],
        [
          { strategy: "{ maxTwapDeviation: 5000, rebalanceDelegate: launcher }" },
          "strategy.maxTwapDeviation: 5000 ticks",
        ],
      ];
      expect((await check(sound)).warnings).to.be.empty;
      for (const [file, warning] of surprises) {
        const { warnings } = await check({ ...sound, ...file });
        expect(warnings).to.have.length(1);
        expect(warnings[0]).to.include(warning);
      }
    });
  });
});
