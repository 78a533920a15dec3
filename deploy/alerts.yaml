# Prometheus alert rules, for a scrape job named forewarn. docs/runbook.md has a row for each.
groups:
  - name: forewarn
    rules:
      - alert: ForewarnDown
        expr: up{job="forewarn"} == 0 or absent(up{job="forewarn"})
        for: 1m
        labels: { severity: page }
        annotations: { summary: "A Forewarn process is not answering" }

      - alert: ForewarnPartFailing
        expr: forewarn_alarm == 1
        for: 1m
        labels: { severity: page }
        annotations: { summary: "{{ $labels.part }} is failing" }

      - alert: ForewarnCommandsWaiting
        expr: max by (topic, partition) (forewarn_consumer_lag) > 0
        for: 2m
        labels: { severity: page }
        annotations: { summary: "Commands on {{ $labels.topic }} are not being decided" }

      - alert: ForewarnSlowNotices
        expr: time() - max(max_over_time(forewarn_last_slow_notice_timestamp_seconds[10m])) < 600
        labels: { severity: ticket }
        annotations: { summary: "A notice took over a minute" }

      - alert: ForewarnMailWaiting
        expr: max(forewarn_outbox_age_seconds) > 300
        labels: { severity: page }
        annotations: { summary: "Mail has waited for over five minutes" }

      - alert: ForewarnMailFailed
        expr: max(forewarn_deliveries_failed) > 0
        labels: { severity: page }
        annotations: { summary: "A recipient's mail was refused" }

      - alert: ForewarnAdvisoriesUnpublished
        expr: max(forewarn_advisories_unpublished) > 0
        for: 2m
        labels: { severity: page }
        annotations: { summary: "Advisories are not reaching the Kafka topic" }

      - alert: ForewarnDeadLetters
        expr: max(forewarn_dead_letters) > 0
        labels: { severity: page }
        annotations: { summary: "A message could not be decided, and may hide an outage" }

      - alert: ForewarnClaimsWaiting
        expr: max(forewarn_claims_waiting) > 0
        for: 1d
        labels: { severity: ticket }
        annotations: { summary: "Claims have been in review for a day" }
