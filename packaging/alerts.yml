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

      # A counter is born at 1, which increase() does not see. Hence the second half here and in the next rule.
      - alert: SpotplanAlarm
        expr: >
          increase(spotplan_alarms_total[10m]) > 0
          or (spotplan_alarms_total unless spotplan_alarms_total offset 10m) > 0
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} raised {{ $labels.alarm }}. The operations page says what to do."

      - alert: SpotplanEventsRejected
        expr: >
          increase(spotplan_rejected_events_total[10m]) > 0
          or (spotplan_rejected_events_total unless spotplan_rejected_events_total offset 10m) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events were rejected as {{ $labels.reason }}. The rejected topic has each with its detail."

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
