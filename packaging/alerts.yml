# Prometheus alert rules for spotplan. They expect each group of daemons to be one scrape job, named spotplan*.
groups:
  - name: spotplan
    rules:
      - alert: SpotplanDown
        expr: up{job=~"spotplan.*"} == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer. Check it with systemctl status spotplan."

      - alert: SpotplanNobodyActive
        expr: >
          count by (job) (up{job=~"spotplan.*"})
          unless max by (job) (spotplan_role{role="active"}) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "No daemon of {{ $labels.job }} is scheduling. Playout gets no new schedules."

      - alert: SpotplanBrokerAway
        expr: spotplan_broker_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} reaches no Kafka broker. Its log says why."

      - alert: SpotplanFallingBehind
        expr: spotplan_consumer_lag_records > 1000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "Partition {{ $labels.partition }} has {{ $value }} events that are not applied yet."

      # A counter is born at 1, which increase() does not see. Hence the second half of the rules on counters.
      - alert: SpotplanAlarm
        expr: >
          increase(spotplan_alarms_total[10m]) > 0
          or (spotplan_alarms_total unless spotplan_alarms_total offset 10m) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} raised {{ $labels.alarm }}. The operations page says what to do."

      # The daemon repeats this alarm about twice a minute, for as long as it holds.
      - alert: SpotplanPlanSetAside
        expr: increase(spotplan_alarms_total{alarm="plan_set_aside"}[3m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has stopped scheduling a plan. Its log names the plan and the cause."

      - alert: SpotplanEventsRejected
        expr: >
          increase(spotplan_rejected_events_total[10m]) > 0
          or (spotplan_rejected_events_total unless spotplan_rejected_events_total offset 10m) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events were rejected as {{ $labels.reason }}. The rejected topic has each with its detail."

      - alert: SpotplanTermsIgnored
        expr: >
          increase(spotplan_event_warnings_total[10m]) > 0
          or (spotplan_event_warnings_total unless spotplan_event_warnings_total offset 10m) > 0
        labels: {severity: warning}
        annotations:
          summary: "Plan {{ $labels.plan }} took events with terms that bind nothing. The log names each."

      - alert: SpotplanTimeUnfilled
        expr: spotplan_unfilled_seconds > 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "Plan {{ $labels.plan }} has {{ $value }} s with nothing to air. An elastic filler would cover them."

      - alert: SpotplanCommercialsAtRisk
        expr: spotplan_at_risk_commercials > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Plan {{ $labels.plan }} finds no room for {{ $value }} later commercials. spotplan show lists them."

      - alert: SpotplanCommercialsUnplaced
        expr: spotplan_unplaced_weight > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Plan {{ $labels.plan }} leaves out a weight of {{ $value }}. The timeline gives the reasons."

      - alert: SpotplanScheduleUnproven
        expr: spotplan_proof_status{status="feasible"} == 1
        for: 15m
        labels: {severity: info}
        annotations:
          summary: "Plan {{ $labels.plan }} is valid but not proven best. A longer solver.time_limit may help."
