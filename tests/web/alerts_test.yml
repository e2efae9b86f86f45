# For `promtool test rules`. Each series has one sample a minute.
rule_files: [../../packaging/alerts.yml]
tests:
  - name: a healthy daemon and its standby raise nothing
    interval: 1m
    input_series:
      - {series: 'up{job="spotplan", instance="a"}', values: 1x30}
      - {series: 'up{job="spotplan", instance="b"}', values: 1x30}
      - {series: 'spotplan_role{job="spotplan", instance="a", role="active"}', values: 1x30}
      - {series: 'spotplan_role{job="spotplan", instance="b", role="active"}', values: 0x30}
      - {series: 'spotplan_broker_up{instance="a"}', values: 1x30}
      - {series: 'spotplan_rejected_events_total{reason="invalid"}', values: 4x30}
      - {series: 'spotplan_unplaced_weight{plan="default"}', values: 0x20 5x3 0x7}
      - {series: 'spotplan_event_warnings_total{plan="default"}', values: 2x30}
      - {series: 'spotplan_unfilled_seconds{plan="default"}', values: 0x22 5 0x7}
      - {series: 'spotplan_at_risk_commercials{plan="default"}', values: 0x20 5x9}
    promql_expr_test:
      - {expr: 'count(ALERTS{alertstate="firing"})', eval_time: 24m, exp_samples: []}

  - name: each fault raises its alert
    interval: 1m
    input_series:
      - {series: 'up{job="spotplan", instance="a"}', values: 0x30}
      - {series: 'spotplan_broker_up{instance="b"}', values: 0x30}
      - {series: 'spotplan_consumer_lag_records{partition="0"}', values: 0+200x30}
      - {series: 'spotplan_alarms_total{alarm="input_lost"}', values: 1x25 2x5}
      - {series: 'spotplan_alarms_total{alarm="plan_set_aside"}', values: _x25 1+2x5}
      - {series: 'spotplan_rejected_events_total{reason="invalid"}', values: _x25 1x5}
      - {series: 'spotplan_unplaced_weight{plan="default"}', values: 5x30}
      - {series: 'spotplan_event_warnings_total{plan="default"}', values: _x25 1x5}
      - {series: 'spotplan_unfilled_seconds{plan="default"}', values: 0x25 4x5}
      - {series: 'spotplan_at_risk_commercials{plan="default"}', values: 2x30}
      - {series: 'spotplan_proof_status{plan="default", status="feasible"}', values: 1x30}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 29m
        exp_samples:
          - {labels: '{alertname="SpotplanDown"}', value: 1}
          - {labels: '{alertname="SpotplanNobodyActive"}', value: 1}
          - {labels: '{alertname="SpotplanBrokerAway"}', value: 1}
          - {labels: '{alertname="SpotplanFallingBehind"}', value: 1}
          - {labels: '{alertname="SpotplanAlarm"}', value: 2}
          - {labels: '{alertname="SpotplanPlanSetAside"}', value: 1}
          - {labels: '{alertname="SpotplanEventsRejected"}', value: 1}
          - {labels: '{alertname="SpotplanCommercialsUnplaced"}', value: 1}
          - {labels: '{alertname="SpotplanScheduleUnproven"}', value: 1}
          - {labels: '{alertname="SpotplanTermsIgnored"}', value: 1}
          - {labels: '{alertname="SpotplanTimeUnfilled"}', value: 1}
          - {labels: '{alertname="SpotplanCommercialsAtRisk"}', value: 1}
