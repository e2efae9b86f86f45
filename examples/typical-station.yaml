# Settings for a typical station. Copy the file, and change what differs for yours. To try it on a morning:
#   spotplan solve examples/typical-morning.yaml --config examples/typical-station.yaml

planning:
  time_zone: Europe/Dublin
  frame_rate: 25
  day_start: "06:00"         # A day's log runs from 06:00 to 06:00.
  strict: true               # A term that cannot be read is refused, so that nothing airs against its contract.

  dayparts:                  # For orders and caps to name. The report of avails has a row for each.
    breakfast: "06:00-09:00"
    daytime: "09:00-18:00"
    prime: "18:00-23:00"
    night: "23:00-06:00"

  rules:
    separation: break        # Competitors never share a break.
    gaps:                    # From the end of one break to the start of the other, on one channel.
      advertiser: 15m
      category: 10m
      order: 30m

    caps:
      # The EU's limit: 20% of the time from 06:00 to 18:00, and of that from 18:00 to 24:00.
      - {limit: 144m, daypart: "06:00-18:00"}
      - {limit: 72m, daypart: "18:00-24:00"}
      # The US limits in children's programmes, for a channel that shows them from 07:00 to 10:00:
      # - {limit: 12m, per: hour, days: Mon-Fri, daypart: "07:00-10:00", channels: [KIDS]}
      # - {limit: 10.5m, per: hour, days: Sat-Sun, daypart: "07:00-10:00", channels: [KIDS]}

solver:
  lateness_goal: 0           # On time is good enough: no spot moves only to be earlier.
  spread: true               # Breaks are sold evenly, not the first ones full and the last ones empty.

# Fillers are records, not settings. Send them to the plan as you send commercials: typical-morning.yaml has some.
