# spotplan's configuration. Every value here is the default, so keep only what you change.
# To validate it and see the settings in effect: spotplan config check FILE
# For settings that suit a typical station, see examples/station.yaml in the manual's folder.

kafka:
  brokers: localhost:9092    # HOST:PORT; several with commas between, or as a list.
  group: spotplan            # Daemons of one group share the plans. A spare one is a standby.
  topics:
    events: spotplan.events
    schedules: spotplan.schedules
    state: spotplan.state
    rejected: spotplan.rejected
  partitions: 1              # Of the topics that the daemon creates.
  properties:                # Passed to librdkafka. Keep secrets out of this file:
    # security.protocol: sasl_ssl
    # sasl.mechanism: PLAIN
    # sasl.username: spotplan
    # sasl.password: {credential: kafka-password}     # From LoadCredential= in the systemd unit,
    # ssl.key.password: {file: /etc/spotplan/key-password}  # or from a file.

planning:
  horizon: 1h                # Breaks that start within this time from now are planned.
  lock: 30s                  # A break's spots are fixed from this long before it starts.
  retention: 7d              # How long an id is remembered, and an overdue commercial is carried.
  keep_booked: true          # A newcomer of equal weight bumps nobody.
  time_zone: UTC             # Of times without an offset, dates, dayparts and clock hours: Europe/London.
  frame_rate: null           # Of timecodes: 25, 29.97.
  day_start: "00:00"         # When the broadcast day begins, for logs and show --date: "06:00".
  dayparts:                  # Names that commercials, orders, fillers and caps may use.
    # prime: "19:00-23:00"
  strict: false              # true: a term that cannot be read is refused, not just warned of.
  rules:
    separation: break        # Competitors never share a break. Or: adjacent, none.
    hourly_cap: null         # The most commercial time on a channel in a clock hour: 12m.
    channel_caps:            # Replace hourly_cap for single channels.
      # KIDS: 8m
      # SHOPPING: none
    gaps:                    # The least time between two breaks with commercials of the same
      advertiser: null       # advertiser: 15m,
      category: null         # category,
      order: null            # or order.
    caps:                    # The most commercial time on a channel in a daypart.
      # - {limit: 72m, daypart: "18:00-24:00"}
      # - {limit: 10.5m, per: hour, days: Sa-Su, channels: [KIDS]}

solver:
  publish_after: 20ms        # Publish the best so far after this long, and again if it improves.
  time_limit: 1s             # Of one search.
  lateness_goal: null        # 0: once nothing is late, no spot is moved only to be earlier.
  spread: false              # true: breaks are sold evenly. Use it with lateness_goal: 0.
  threads: 1                 # For the independent parts of one search.

plans:                       # For each plan, what differs in planning and solver.
  # north:
  #   planning: {time_zone: Europe/Helsinki, rules: {hourly_cap: 12m}}
  #   solver: {time_limit: 2s}

limits:
  plans: 1000                # In one partition. Events for further plans are rejected.

log:
  level: info                # debug, info, warning or error.
  format: text               # Or json.

http:
  listen: ""                 # 127.0.0.1:9650 serves the timeline, metrics and probes. Empty: off.
