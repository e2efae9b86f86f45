# How to read log.csv. docs/files.md has all the keys.
holds: log
columns:
  date: Day
  start: On air
  duration: Secs
  advertiser: Sponsor
  category: Product
  house_number: Cart
set: {channel: ONE}
where: {Kind: [COM]}
