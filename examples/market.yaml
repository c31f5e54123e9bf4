# yaml-language-server: $schema=../schema/market.schema.json
name: Example Floor
symbol: FLOOR
collection: demo # a collection's address; `demo` deploys a test collection
eligibility:
  list: ids.csv # or `merkle: ids.csv`, `deny: ids.csv`, `range: [0, 999]`, …
fees: { mint: 1%, redeem: 2%, swap: 1% }
pool: { price: 1.5 ETH, fee: 0.3% }
liquidity: { nfts: 20, eth: 30 ETH }
strategy: # without it, the liquidity is one full-range position
  baseThreshold: 3600
  limitThreshold: 1200
  fullRangeWeight: 10%
  period: 12h
  twapDuration: 10m
  maxTwapDeviation: 100
  rebalanceDelegate: launcher # or a keeper's address
dex: { nfts: 5, eth: 7.5 ETH } # a second pool, on the DEX, which also takes limit orders
finalize: true
