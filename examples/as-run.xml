<?xml version="1.0" encoding="UTF-8"?>
<!-- What playout reports for the break NEWS-1 of hour.json: C1 aired, and C3 did not. -->
<BxfMessage xmlns="http://smpte-ra.org/schemas/2021/2017/BXF" id="urn:uuid:c70f7ebf-3cdb-49a4-9f27-d5b13265ad1b"
            dateTime="2027-03-01T20:11:05Z" messageType="Information" origin="Playout" originType="Automation"
            userName="playout">
  <BxfData action="add">
    <Schedule type="Primary" scheduleId="urn:uuid:33f04f21-d5de-5b5b-ad89-5884c9ab20fd">
      <AsRun>
        <BasicAsRun>
          <AsRunEventId>
            <EventId>urn:uuid:fb4f1ccf-7e2d-5475-8b57-f31a2379be87</EventId>
            <BillingReferenceCode>C1</BillingReferenceCode>
          </AsRunEventId>
          <AsRunDetail>
            <Status>Aired Without Discrepancy</Status>
            <Type>Primary</Type>
            <StartDateTime><UtcDateTime>2027-03-01T20:10:00Z</UtcDateTime></StartDateTime>
            <Duration><UtcDuration>PT30S</UtcDuration></Duration>
          </AsRunDetail>
        </BasicAsRun>
      </AsRun>
      <AsRun>
        <BasicAsRun>
          <AsRunEventId>
            <EventId>urn:uuid:628c29a6-e7d5-5069-9f6f-d5cff70f0c02</EventId>
            <BillingReferenceCode>C3</BillingReferenceCode>
          </AsRunEventId>
          <AsRunDetail>
            <Status>Missing Content</Status>
            <Type>Primary</Type>
            <StartDateTime><UtcDateTime>2027-03-01T20:10:30Z</UtcDateTime></StartDateTime>
            <Duration><UtcDuration>PT0S</UtcDuration></Duration>
          </AsRunDetail>
        </BasicAsRun>
      </AsRun>
    </Schedule>
  </BxfData>
</BxfMessage>
