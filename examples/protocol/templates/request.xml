<?xml version="1.0" encoding="UTF-8"?>
<!--/* @model import('../models.js').Order */-->
<soap:Envelope xmlns:soap="http://schemas.xmlsoap.org/soap/envelope/">
  <soap:Body>
    <o:PlaceOrder xmlns:o="urn:example:orders">
      <o:item th:each="item : ${items}">
        <o:sku th:text="${item.sku}">twine</o:sku>
        <o:quantity th:text="${#xs.integer(item.quantity)}">1</o:quantity>
      </o:item>
      <o:note zdy:optional="" th:text="${note}">Leave it in the shed</o:note>
    </o:PlaceOrder>
  </soap:Body>
</soap:Envelope>
