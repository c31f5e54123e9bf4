name: Browser Floor
symbol: FLOOR
collection: demo
eligibility:
  range: [0, 9999]
fees: { mint: 1%, redeem: 2%, swap: 1% }
pool: { price: 1.5 ETH, fee: 0.3% }
liquidity: { nfts: 30, eth: 45 ETH }
strategy:
  baseThreshold: 3600
  limitThreshold: 1200
  fullRangeWeight: 10%
  period: 12h
  twapDuration: 10m
  maxTwapDeviation: 100
dex: { nfts: 20, eth: 30 ETH }
finalize: true
