asyncapi: 3.0.0
info:
  title: spotplan
  version: "1.1"
  description: Reads commercials, orders, fillers, breaks and cues from Kafka, and publishes the best schedule for them.
defaultContentType: application/json

servers:
  local: {host: "localhost:9092", protocol: kafka}

channels:
  events:
    address: spotplan.events
    description: A plan's events belong in the murmur2 partition of its name.
    messages:
      event:
        payload: {$ref: event.schema.json}
        bindings:
          kafka:
            key: {type: [string, "null"], description: The plan. No key means the plan "default".}
        examples:
          - payload: {type: break, id: NEWS-1, channel: NEWS, start: "2027-03-01T20:10:00Z", duration: 60}
          - payload: {type: commercial, id: C1, duration: 30, due: "2027-03-01T20:11:00Z", version: 1}
          - payload: {type: missed, id: C1, break: NEWS-1}
          - payload: {type: order, id: O1, duration: 30, from: "2027-03-01", to: "2027-03-28", spots: 10, per: week}
          - payload: {type: filler, id: slate, duration: 10, elastic: true}
          - payload: {type: cue, channel: NEWS, scte35: /DAgAAAAAAAAAP/wDwUAAAAqf//+AHuYoAAAAAAAAGwRILc=}

  schedules:
    address: spotplan.schedules
    description: >
      Compacted. One revision is one transaction in one partition, so read with isolation.level=read_committed.
      In each part of a key, "/", "%" and control characters are percent-encoded.
    messages:
      channel:
        summary: A channel that changed. A null value removes a part that is no longer needed.
        payload:
          oneOf: [{$ref: "schedule.schema.json#/definitions/channel_record"}, {type: "null"}]
        bindings:
          kafka:
            key: {type: string, pattern: "^[^/]+/channel/[^/]+(/[0-9]+)?$"}
      unplaced:
        summary: A commercial that is left out. A null value says that it no longer is.
        payload:
          oneOf: [{$ref: "schedule.schema.json#/definitions/unplaced_record"}, {type: "null"}]
        bindings:
          kafka:
            key: {type: string, pattern: "^[^/]+/unplaced/[^/]+$"}
      summary:
        summary: The last record of a revision.
        payload: {$ref: "schedule.schema.json#/definitions/summary_record"}
        bindings:
          kafka:
            key: {type: string, pattern: "^[^/]+/summary$"}

  rejected:
    address: spotplan.rejected
    messages:
      rejected:
        summary: An event that could not be applied, with its key and bytes intact.
        contentType: application/octet-stream
        headers:
          type: object
          required: [reason, detail, partition, offset]
          properties:
            reason: {type: string, pattern: "^[a-z_]+$", description: A fixed word for programs.}
            detail: {type: string, description: A sentence for people.}
            partition: {type: string, pattern: "^[0-9]+$", description: Of the event in the events topic.}
            offset: {type: string, pattern: "^[0-9]+$"}
            truncated: {type: string, description: "Its whole size in bytes, if it had to be cut to fit."}

operations:
  applyEvent:
    action: receive
    channel: {$ref: "#/channels/events"}
  publishRevision:
    action: send
    channel: {$ref: "#/channels/schedules"}
  rejectEvent:
    action: send
    channel: {$ref: "#/channels/rejected"}
