<?xml version="1.0" encoding="UTF-8"?>
<!--/* @model import('../models.js').Confirmation */-->
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <o:OrderPlaced xmlns:o="urn:example:orders">
      <o:placedAt th:text="${#xs.dateTime(placedAt)}">2024-03-05T12:00:00Z</o:placedAt>
      <o:line th:each="line : ${lines}">
        <o:name th:text="${line.name}">Twine</o:name>
        <o:amount th:text="${#xs.decimal(line.amount, 2)}">0.10</o:amount>
        <o:inStock th:text="${#xs.boolean(line.inStock)}">true</o:inStock>
      </o:line>
      <o:total th:text="${#xs.decimal(total, 2)}">0.10</o:total>
      <o:shipsOn zdy:nil="${#xs.date(shipsOn)}">2024-03-06</o:shipsOn>
      <o:note zdy:optional="" th:text="${note}">Leave it in the shed</o:note>
    </o:OrderPlaced>
  </soap:Body>
</soap:Envelope>
