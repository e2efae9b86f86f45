# A morning on one channel, for the settings in typical-station.yaml.

breaks:
  - {id: ONE-0710, channel: ONE, start: 2027-03-01 07:10, duration: 2m, tags: [news]}
  - {id: ONE-0740, channel: ONE, start: 2027-03-01 07:40, duration: 2m, tags: [news]}
  - {id: ONE-0820, channel: ONE, start: 2027-03-01 08:20, duration: 2m, tags: [children]}
  - {id: ONE-0910, channel: ONE, start: 2027-03-01 09:10, duration: 2m, tags: [cookery]}

orders:
  - id: oats
    advertiser: Millbrook
    duration: 30
    from: 2027-03-01
    to: 2027-03-01
    spots: 2
    daypart: breakfast
    copies: [{id: oats-honey}, {id: oats-plain}]

commercials:
  # A date alone is the end of that day, and `due` is then the same.
  - {id: bank, advertiser: Harbour Bank, category: finance, duration: 30, expires: 2027-03-01, only: [news]}
  - {id: loan, advertiser: Quayside, category: finance, duration: 30, expires: 2027-03-01, avoid: [children]}
  # A bookend: first and last in one break.
  - {id: car-a, advertiser: Corvo, duration: 15, expires: 2027-03-01, same_break: car, positions: [1]}
  - {id: car-b, advertiser: Corvo, duration: 15, expires: 2027-03-01, same_break: car, positions: [-1]}

fillers:
  - {id: drama-promo, duration: 30, avoid: [children]}
  - {id: road-safety, duration: 20}
  - {id: ident, duration: 10, elastic: true}   # It can be cut and repeated, so no time stays unfilled.
